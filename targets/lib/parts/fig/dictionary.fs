\ The fields of a word as fig-FORTH has them, and the words that look names up.

\ A word that DOES> has changed begins its parameter field with the address of its action, which here is
\ the end of its code field. A word in machine code has its parameter field one cell on.
[TARGET] pdp11 [IF]
| : HAS-BODY? ( xt -- flag ) @ [ ' BASE @ ] LITERAL = ;
| : XT>PFA ( xt -- pfa ) DUP HAS-BODY? IF /CODE-FIELD ELSE CELL THEN + ;
| : PFA>XT ( pfa -- xt ) CELL - DUP NESTS? 0= IF  DUP CELL - HAS-BODY? IF CELL - THEN  THEN ;
[THEN]

[TARGET] 8080 [IF]
| : HAS-BODY? ( xt -- flag ) C@ $CD = ;
| : DOES-CHILD? ( xt -- flag ) DUP HAS-BODY? IF ACTION@ DO-DOES CALLS-TO? ELSE DROP FALSE THEN ;

\ A decompiler finds these two in a thread by adding one cell to a token.
| : INLINE-READER? ( xt -- flag ) DUP ['] .INLINE =  SWAP ['] COMPILE-INLINE = OR ;
| : /FIELD ( xt -- n ) DUP DOES-CHILD? IF DROP 1 EXIT THEN  DUP HAS-BODY? SWAP INLINE-READER? 0= AND CELL SWAP - ;
| : XT>PFA ( xt -- pfa ) DUP /FIELD + ;
| : PFA>XT ( pfa -- xt ) DUP 1- DOES-CHILD? IF 1- EXIT THEN  CELL - DUP 1- HAS-BODY?  OVER INLINE-READER? 0= AND + ;
[THEN]

[TARGET] pdp10 [IF]  \ There machine code has no parameter field of its own.
| : HAS-BODY? ( xt -- flag ) @ 18 RSHIFT [ ' BASE @ 18 RSHIFT ] LITERAL = ;
| : DOES-CHILD? ( xt -- flag ) DUP HAS-BODY? IF ACTION@ CELL+ CELL+ THREADED? ELSE DROP FALSE THEN ;
| : PLAIN-DATA? ( xt -- flag ) DUP HAS-BODY?  SWAP DOES-CHILD? 0= AND ;
| : XT>PFA ( xt -- pfa ) DUP THREADED? IF /COLON-FIELD + ELSE DUP PLAIN-DATA? - THEN ;
| : PFA>XT ( pfa -- xt ) DUP /COLON-FIELD - THREADED? IF /COLON-FIELD - ELSE DUP 1- PLAIN-DATA? + THEN ;
[THEN]

\ Going by way of >PARAMETERS tells the metacompiler that the program may look there.
| : >PFA ( xt -- pfa ) XT>PFA ;
HOST :NONAME ( xt -- pfa ) DUP >PARAMETERS DROP  XT>PFA ; TARGET STANDS-IN-FOR >PFA

| : LENGTH-BYTE ( u immediate? -- char ) $40 AND OR $80 OR ;

\ Word set: fig-FORTH
: CFA ( pfa -- xt ) PFA>XT ;  \ From a word's parameter field to its token.
: PFA ( nfa -- pfa ) NAME>TOKEN >PFA ;  \ From a word's name field to its parameter field.
: LATEST ( -- nfa ) LATEST @ CELL+ ;  \ The name field of the newest word.
: ID. ( nfa -- ) NAME>TEXT .SPACED ;  \ Prints a word's name.

: ' ( "name" -- pfa )  \ A word's parameter field. In a definition it is compiled.
   NEXT-MEANING >PFA ?LITERAL ; IMMEDIATE
: -FIND ( "name" -- pfa char 1 | 0 )  \ Looks up a name, and gives its length byte, with 64 set if it is immediate.
   BL [DIALECT] WORD  HERE FIND-MEANING DUP IF  SWAP >PFA  HERE C@ ROT 0> LENGTH-BYTE  1  ELSE NIP THEN ;

SHORT-HEADS? 0= [IF]
: NFA ( pfa -- nfa ) >NAME-FIELD ;  \ From a word's parameter field to its name field.

| VARIABLE LINK-COPY
| : NAME-BEFORE ( nfa1 -- nfa2 | 0 ) CELL - DUP LIST-OF ?DUP 0= IF GET-CURRENT THEN NAME-BELOW ;
: LFA ( pfa -- addr )  \ A cell that holds the name field of the word before. It is a copy, good until the next.
   NFA NAME-BEFORE LINK-COPY !  LINK-COPY ;

: TRAVERSE ( addr1 n -- addr2 )  \ From a name's length byte to its last letter, or back if n is negative.
   0< IF 1+ ALIGNED HEAD-BEFORE CELL+ ELSE NAME>TEXT + 1- THEN ;

| : HEAD>FOUND ( head -- pfa char 1 ) DUP CELL+ PFA SWAP  DUP HEAD>NAME NIP SWAP IMMEDIATE? LENGTH-BYTE  1 ;
: (FIND) ( c-addr nfa -- pfa char 1 | 0 )  \ Like -FIND for a counted name, in the vocabulary that has this name field.
   ['] SAME-TEXT? IS MATCHES?  CELL - LIST-OF
   BEGIN DUP WHILE  OVER COUNT 2 PICK MATCH-IN ?DUP IF NIP NIP HEAD>FOUND EXIT THEN  PARENT  REPEAT NIP ;
[THEN]

\ The kernel does not keep its newest head up to date, since it has no word that tells it.
| : RENEW-LATEST ( -- )
   0 ITS-THREAD !  [ SHORT-HEADS? 0= ] [IF] -1 GET-CURRENT NAME-BELOW CELL - LATEST ! [THEN] ;
HOST :NONAME ( -- ) ; TARGET STANDS-IN-FOR RENEW-LATEST
: FORGET ( "name" -- ) FORGET RENEW-LATEST ;  \ Removes a word and all that came after it.
' FENCE KNOWN-AS FENCE ( -- addr )  \ Holds the address below which nothing can be forgotten.

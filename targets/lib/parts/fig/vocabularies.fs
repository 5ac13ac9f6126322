\ fig-FORTH's vocabularies. Each goes on into the one that it was defined in, and so at last into FORTH.
\ A name is looked for in CONTEXT and then in CURRENT.

\ A vocabulary's word list is followed by its own address, to tell it from other lists, and by its parent.
| #THREADS 2 + CELLS EQU /WORDLIST
| : PARENT ( wid1 -- wid2 | 0 )
   DUP FORTH-WORDLIST = IF DROP 0 EXIT THEN
   DUP /WORDLIST + 2@ ROT <> IF DROP FORTH-WORDLIST THEN ;
| : LINEAGE ( wid -- widn ... wid1 n ) DUP >R PARENT DUP IF RECURSE THEN  R> SWAP 1+ ;

\ FORTH is never left out, since a program may store another vocabulary into CONTEXT.
| : MAKE-CONTEXT ( wid -- )
   >R GET-CURRENT DUP R@ = IF 1 ELSE LINEAGE THEN  R> SWAP >R LINEAGE R> + SET-ORDER ;

CONTEXT CELL+ CURRENT MIRROR-ORDER

SHORT-HEADS? [IF]
| : SHOW-TOP ( addr -- addr ) ;
[ELSE]
\ fig-FORTH has one chain of names where a word list has sixteen, so the next in it must be looked for.
| : BELOW-IN ( limit wid -- head | 0 )
   0 SWAP CELL+ CELL+ [ #THREADS CELLS ] LITERAL BOUNDS DO
      I @ BEGIN DUP 3 PICK U< 0= WHILE OLDER REPEAT  2DUP U< IF SWAP THEN DROP
   CELL +LOOP NIP ;

\ A word that has an alias is passed over. The way back from its parameter field would lead to the alias.
| : LEADS-BACK? ( head -- flag ) DUP HEAD>TOKEN MEANING ALIAS-HEAD  TUCK = SWAP 0= OR ;
| : NAME-BELOW ( limit wid -- nfa | 0 )
   BEGIN DUP WHILE
      TUCK BELOW-IN ?DUP IF  DUP LEADS-BACK? IF NIP CELL+ EXIT THEN SWAP  ELSE -1 SWAP PARENT THEN
   REPEAT NIP ;

\ A program expects a vocabulary to begin with its newest name.
| : SHOW-TOP ( addr -- addr ) -1 OVER @ NAME-BELOW  OVER @ ! ;
[THEN]

\ Word set: fig-FORTH
: CONTEXT ( -- addr ) CONTEXT CELL+ SHOW-TOP ;  \ Holds the vocabulary that is searched first.
: CURRENT ( -- addr ) CURRENT SHOW-TOP ;  \ Holds the vocabulary that takes new words.
' WORDLISTS KNOWN-AS VOC-LINK ( -- addr )  \ Begins a chain through all vocabularies.
: FORTH ( -- ) FORTH-WORDLIST MAKE-CONTEXT ; IMMEDIATE  \ Has FORTH searched first.
: DEFINITIONS ( -- ) DEFINITIONS  GET-CURRENT MAKE-CONTEXT ;  \ Makes CONTEXT the vocabulary for new words.

: VLIST ( -- )  \ Prints the names in CONTEXT, and in the vocabularies that it goes on into.
   FIRST-LIST DUP BEGIN ?DUP WHILE  DUP SEARCH-FIRST WORDS  PARENT  REPEAT SEARCH-FIRST ;
: DLIST ( -- ) WORDS ;  \ Prints the names in CONTEXT alone.

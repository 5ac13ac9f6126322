\ Forth-79: its required, double-number and assembler words, with their meanings of 1979.

REQUIRE assembler.fs  REQUIRE parts/building.fs
BEGIN-LIBRARY

\ Word set: Forth-79
: 79-STANDARD ( -- ) ;

\ True is 1.
: < ( n1 n2 -- flag ) < NEGATE ;
: = ( x1 x2 -- flag ) = NEGATE ;
: > ( n1 n2 -- flag ) > NEGATE ;
: 0< ( n -- flag ) 0< NEGATE ;
: 0= ( x -- flag ) 0= NEGATE ;
: 0> ( n -- flag ) 0> NEGATE ;
: NOT ( x -- flag ) 0= NEGATE ;
: U< ( u1 u2 -- flag ) U< NEGATE ;
: D< ( d1 d2 -- flag ) D< NEGATE ;
: D= ( d1 d2 -- flag ) D= NEGATE ;
: D0= ( d -- flag ) D0= NEGATE ;
: DU< ( ud1 ud2 -- flag ) DU< NEGATE ;

: 2+ ( n1 -- n2 ) 2 + ;
: 2- ( n1 -- n2 ) 2 - ;
: U* ( u1 u2 -- ud ) UM* ;
: U/MOD ( ud u -- rem quot ) UM/MOD ;
: PICK ( xn ... x1 n -- xn ... x1 xn ) 1- PICK ;
: ROLL ( xn ... x1 n -- ... x1 xn ) 1- ROLL ;

\ A count that is not positive does nothing.
: CMOVE ( from to n -- ) 0 MAX CMOVE ;
: MOVE ( from to n -- ) 0 MAX CELLS CMOVE ;  \ So many cells, the lowest first.
: FILL ( c-addr n char -- ) >R 0 MAX R> FILL ;
: TYPE ( c-addr n -- ) 0 MAX TYPE ;

: CONSTANT ( x "name" -- ) VALUE ;  \ A store into its parameter field changes it.

| ' BASE >BODY ' BASE - EQU /CODE-FIELD

\ At build time >BODY refuses the words that CREATE did not make.
| : >PARAMETERS ( xt -- addr ) DUP ['] >BODY CATCH IF DROP /CODE-FIELD + ELSE NIP THEN ;
: ' ( "name" -- addr ) ' >PARAMETERS ?LITERAL ; IMMEDIATE
: FIND ( "name" -- xt | 0 ) BL WORD FIND 0= IF DROP 0 THEN ;

| : COMPILE-CELL ( -- ) R> DUP CELL+ >R @ , ;
| : BRACKET-NEXT? ( -- flag ) >IN @ PARSE-NAME S" [" COMPARE 0=  SWAP >IN ! ;

SHORT-HEADS? 0= [IF]  \ A short head could not tell it from COMPARE.
\ What follows it is a word, or a cell that is laid between brackets.
: COMPILE ( "name" -- ) BRACKET-NEXT? IF POSTPONE COMPILE-CELL ELSE POSTPONE ['] POSTPONE COMPILE, THEN ; COMPILING
[THEN]

| : ENDING ( char -- char | 0 ) >IN @ IF  SOURCE DROP >IN @ + 1- C@ OVER =  ELSE FALSE THEN AND ;

\ Leaves the text at HERE, followed by the delimiter, or by 0 if the input ran out.
: WORD ( char "text" -- c-addr ) DUP WORD HERE OVER C@ 1+ CMOVE  ENDING HERE COUNT + C!  HERE ;
: CONVERT ( d1 c-addr1 -- d2 c-addr2 ) 1+ 255 >NUMBER DROP ;
: EXPECT ( c-addr n -- ) DUP 0> IF  OVER SWAP ACCEPT +  0 SWAP C!  ELSE 2DROP THEN ;
: QUERY ( -- ) ?RUNNING QUERY ;

INCLUDE parts/loops79.fs
INCLUDE parts/vocabularies79.fs

END-LIBRARY

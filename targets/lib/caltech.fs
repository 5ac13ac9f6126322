\ Forth-79, and the rest of the vocabulary of Ewing's Caltech Forth Manual.

REQUIRE forth79.fs  REQUIRE parts/screens.fs
BEGIN-LIBRARY

| 1 CELL-BITS 1- LSHIFT EQU SIGN-BIT

\ Word set: Caltech
: <= ( n1 n2 -- flag ) > 1+ ;
: >= ( n1 n2 -- flag ) < 1+ ;
: <> ( x1 x2 -- flag ) = 1+ ;
: 0<= ( n -- flag ) 0> 1+ ;
: 0>= ( n -- flag ) 0< 1+ ;
: 0<> ( x -- flag ) 0= 1+ ;
: U<= ( u1 u2 -- flag ) U> 1+ ;
: U>= ( u1 u2 -- flag ) U< 1+ ;
: U> ( u1 u2 -- flag ) U> NEGATE ;

: 0SET ( addr -- ) 0 SWAP ! ;
: 1SET ( addr -- ) 1 SWAP ! ;
: 1+! ( addr -- ) 1 SWAP +! ;
: OR! ( x addr -- ) TUCK @ OR SWAP ! ;
: SET ( x addr "name" -- ) CREATE , ,  DOES> 2@ ! ;

: COM ( x1 -- x2 ) INVERT ;
: LSH ( x1 n -- x2 )  \ To the right if n is negative.
   DUP ABS CELL-BITS U< 0= IF 2DROP 0 EXIT THEN  DUP 0< IF NEGATE RSHIFT ELSE LSHIFT THEN ;
: ROL ( x1 n -- x2 ) S>D CELL-BITS FM/MOD DROP  2DUP CELL-BITS - LSH  -ROT LSH OR ;
: SWAB ( x1 -- x2 ) DUP 255 AND  OVER 8 RSHIFT 255 AND XOR  257 * XOR ;

| : SIGNED-AS ( x1 n -- x2 ) OVER XOR SIGN-BIT AND XOR ;

\ An arithmetic shift never changes the sign.
: ASH ( n1 n -- n2 ) DUP 0< IF  OVER 0< DUP >R ROT XOR SWAP LSH R> XOR  ELSE OVER >R LSH R> SIGNED-AS THEN ;
: DASL ( d1 u -- d2 ) OVER >R  CELL-BITS 2* MIN 0 MAX 0 ?DO D2* LOOP  R> SIGNED-AS ;
: DASR ( d1 u -- d2 ) CELL-BITS 2* MIN 0 MAX 0 ?DO D2/ LOOP ;

\ Operations through a pointer, after the PDP-11's addressing modes.
: )@ ( pointer -- x ) @ @ ;
: )! ( x pointer -- ) @ ! ;
: )@+ ( pointer -- x ) DUP )@  CELL ROT +! ;
: )!+ ( x pointer -- ) TUCK )!  CELL SWAP +! ;
: -)@ ( pointer -- x ) CELL NEGATE OVER +!  )@ ;
: -)! ( x pointer -- ) CELL NEGATE OVER +!  )! ;
: )@! ( pointer -- ) DUP )@ SWAP ! ;

: K ( -- n ) ['] J, UNDER-LOOP, ; COMPILING
: % ( "name" -- xt ) ' ?LITERAL ; IMMEDIATE

| : SKIP-PAST ( c-addr u "text" -- )
   BEGIN NEXT-NAME  2DUP S" IFEND" SAME-NAME? >R  2OVER SAME-NAME? R> OR UNTIL 2DROP ;
: IFTRUE ( flag "text" -- ) 0= IF S" OTHERWISE" SKIP-PAST THEN ;
: OTHERWISE ( "text" -- ) S" IFEND" SKIP-PAST ;
: IFEND ( -- ) ;

| : ?CHAINABLE ( wid -- wid )
   DUP CHAINED-TO  OVER FORTH-WORDLIST = OR  OVER MNEMONICS = OR ABORT" this vocabulary cannot be chained" ;
| : DESCENDS? ( wid1 wid2 -- flag ) BEGIN 2DUP <> OVER AND WHILE CHAINED-TO REPEAT = ;

\ Has the current vocabulary searched on into another.
: CHAIN ( "vocabulary" -- )
   GET-CURRENT ?CHAINABLE  ' EXECUTE FIRST-LIST  2DUP DESCENDS? ABORT" the chain would be a circle"
   ALIGN HERE CHAINS @ , CHAINS !  OVER , ,  SELECT ;

: NUMBER ( -- n | d ) HERE COUNT READ-NUMBER 0= IF DROP THEN ;  \ Converts what WORD has left.
: BUFFER ( u -- addr ) >PHYSICAL BUFFER UPDATE ;

: BELL ( -- ) 7 EMIT ;
: PAGE ( -- ) 27 EMIT ." [2J" 27 EMIT ." [H" ;
: PRINT ( c-addr n -- ) 0 MAX TYPE ;
: O. ( u -- ) BASE @ OCTAL SWAP U. BASE ! ;
: DUMP ( addr n -- )  \ So many cells.
   0 MAX 0 ?DO  I 7 AND 0= IF CR DUP -1 WIDTH .PADDED THEN  SPACE DUP @ -1 WIDTH U.R  CELL+  LOOP DROP ;

INCLUDE parts/mixed-code.fs
INCLUDE parts/fractions.fs

END-LIBRARY

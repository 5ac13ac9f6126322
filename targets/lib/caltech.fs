\ Forth-79, and the rest of the vocabulary of Ewing's Caltech Forth Manual.

REQUIRE forth79.fs  REQUIRE parts/screens.fs
BEGIN-LIBRARY

| 1 CELL-BITS 1- LSHIFT EQU SIGN-BIT

\ Word set: Caltech
: <= ( n1 n2 -- flag ) > 1+ ;  \ 1 if n1 is at most n2.
: >= ( n1 n2 -- flag ) < 1+ ;  \ 1 if n1 is at least n2.
: <> ( x1 x2 -- flag ) = 1+ ;  \ 1 if the two differ.
: 0<= ( n -- flag ) 0> 1+ ;  \ 1 if n is not positive.
: 0>= ( n -- flag ) 0< 1+ ;  \ 1 if n is not negative.
: 0<> ( x -- flag ) 0= 1+ ;  \ 1 if x is not zero.
: U<= ( u1 u2 -- flag ) U> 1+ ;  \ 1 if u1 is at most u2, unsigned.
: U>= ( u1 u2 -- flag ) U< 1+ ;  \ 1 if u1 is at least u2, unsigned.
: U> ( u1 u2 -- flag ) U> NEGATE ;  \ 1 if u1 is greater than u2, unsigned.

: 0SET ( addr -- ) 0 SWAP ! ;  \ Stores 0.
: 1SET ( addr -- ) 1 SWAP ! ;  \ Stores 1.
: 1+! ( addr -- ) 1 SWAP +! ;  \ Adds one to a cell.
: OR! ( x addr -- ) TUCK @ OR SWAP ! ;  \ Sets those bits in a cell.
: SET ( x addr "name" -- ) CREATE , ,  DOES> 2@ ! ;  \ Defines a word that stores x at addr.

: COM ( x1 -- x2 ) INVERT ;  \ Changes every bit.
: LSH ( x1 n -- x2 )  \ Shifts left by n bits, or right if n is negative.
   DUP ABS CELL-BITS U< 0= IF 2DROP 0 EXIT THEN  DUP 0< IF NEGATE RSHIFT ELSE LSHIFT THEN ;
: ROL ( x1 n -- x2 )  \ Rotates left by n bits, or right if n is negative.
   S>D CELL-BITS FM/MOD DROP  2DUP CELL-BITS - LSH  -ROT LSH OR ;
: SWAB ( x1 -- x2 ) DUP 255 AND  OVER 8 RSHIFT 255 AND XOR  257 * XOR ;  \ Exchanges the low two bytes.

| : SIGNED-AS ( x1 n -- x2 ) OVER XOR SIGN-BIT AND XOR ;

: ASH ( n1 n -- n2 )  \ Shifts as LSH does, but never changes the sign.
   DUP 0< IF  OVER 0< DUP >R ROT XOR SWAP LSH R> XOR  ELSE OVER >R LSH R> SIGNED-AS THEN ;
: DASL ( d1 u -- d2 )  \ Shifts a double number left, keeping its sign.
   OVER >R  CELL-BITS 2* MIN 0 MAX 0 ?DO D2* LOOP  R> SIGNED-AS ;
: DASR ( d1 u -- d2 ) CELL-BITS 2* MIN 0 MAX 0 ?DO D2/ LOOP ;  \ Shifts a double number right, keeping its sign.

\ Operations through a pointer, after the PDP-11's addressing modes.
: )@ ( pointer -- x ) @ @ ;  \ Fetches the cell that a pointer points to.
: )! ( x pointer -- ) @ ! ;  \ Stores where a pointer points.
: )@+ ( pointer -- x ) DUP )@  CELL ROT +! ;  \ Fetches through a pointer, and then steps it on.
: )!+ ( x pointer -- ) TUCK )!  CELL SWAP +! ;  \ Stores through a pointer, and then steps it on.
: -)@ ( pointer -- x ) CELL NEGATE OVER +!  )@ ;  \ Steps a pointer back, and then fetches through it.
: -)! ( x pointer -- ) CELL NEGATE OVER +!  )! ;  \ Steps a pointer back, and then stores through it.
: )@! ( pointer -- ) DUP )@ SWAP ! ;  \ Replaces a pointer with the cell that it points to.

\ Ewing compares an index as an unsigned number, so that it may be an address. Loops over negative numbers
\ work too: an index is short of its limit if it is so either way, and the loop ends when it gets there.
| : SHORT-OF? ( limit index -- flag ) 2DUP > IF 2DROP TRUE ELSE U> THEN ;
| : LAST-STEP-UP? ( limit index u -- flag ) >R 2DUP - R> U> >R  SHORT-OF? R> AND 0= ;
| : LAST-STEP-DOWN? ( limit index u -- flag ) >R SWAP 2DUP - R> U< >R  2DUP = >R SHORT-OF? R> OR 0= R> OR ;
| : STEPPED-UNSIGNED ( limit index n -- limit index' done? )
   >R 2DUP R@ DUP 0< IF NEGATE LAST-STEP-DOWN? ELSE LAST-STEP-UP? THEN  SWAP R> + SWAP ;

: LOOP ( C: dest -- )  \ Adds 1 to the index, and repeats while that is short of the limit.
   POSTPONE 2R> POSTPONE 1+  POSTPONE 2DUP POSTPONE SHORT-OF? POSTPONE 0=  POSTPONE UNTIL POSTPONE 2DROP ; COMPILING
: +LOOP ( C: dest -- ) ['] STEPPED-UNSIGNED STEP-LOOP, ; COMPILING  \ Adds n to the index, which may be an address.
: K ( -- n ) ['] J, UNDER-LOOP, ; COMPILING  \ The index of the third loop from the inside.
: % ( "name" -- xt ) ' ?LITERAL ; IMMEDIATE  \ A word's execution token. In a definition it is compiled.

| : SKIP-PAST ( c-addr u "text" -- )
   BEGIN NEXT-NAME  2DUP S" IFEND" SAME-NAME? >R  2OVER SAME-NAME? R> OR UNTIL 2DROP ;
: IFTRUE ( flag "text" -- )  \ If the flag is false, skips the input to OTHERWISE or IFEND.
   0= IF S" OTHERWISE" SKIP-PAST THEN ;
: OTHERWISE ( "text" -- ) S" IFEND" SKIP-PAST ;  \ Skips the input to IFEND.
: IFEND ( -- ) ;  \ Ends the text that IFTRUE chooses.

| : ?CHAINABLE ( wid -- wid )
   DUP CHAINED-TO  OVER FORTH-WORDLIST = OR  OVER MNEMONICS = OR ABORT" this vocabulary cannot be chained" ;
| : DESCENDS? ( wid1 wid2 -- flag ) BEGIN 2DUP <> OVER AND WHILE CHAINED-TO REPEAT = ;

\ Has the current vocabulary searched on into another.
: CHAIN ( "vocabulary" -- )
   GET-CURRENT ?CHAINABLE  ' EXECUTE FIRST-LIST  2DUP DESCENDS? ABORT" the chain would be a circle"
   ALIGN HERE CHAINS @ , CHAINS !  OVER , ,  SELECT ;

: NUMBER ( -- n | d ) HERE COUNT READ-NUMBER 0= IF DROP THEN ;  \ Converts what WORD has left.
: BUFFER ( u -- addr ) >PHYSICAL BUFFER UPDATE ;  \ A buffer for block u, not read, and marked as changed.

: BELL ( -- ) 7 EMIT ;  \ Rings the terminal's bell.
: PAGE ( -- ) 27 EMIT ." [2J" 27 EMIT ." [H" ;  \ Clears the screen of an ANSI terminal.
: PRINT ( c-addr n -- ) 0 MAX TYPE ;  \ Prints a string on the console.
: O. ( u -- ) BASE @ OCTAL SWAP U. BASE ! ;  \ Prints a number in octal.
: DUMP ( addr n -- )  \ Prints n cells of memory.
   0 MAX 0 ?DO  I 7 AND 0= IF CR DUP -1 WIDTH .PADDED THEN  SPACE DUP @ -1 WIDTH U.R  CELL+  LOOP DROP ;

INCLUDE parts/precedence.fs
INCLUDE parts/mixed-code.fs
INCLUDE parts/fractions.fs

END-LIBRARY

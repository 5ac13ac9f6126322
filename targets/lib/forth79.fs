\ Forth-79: its required, double-number and assembler words, with their meanings of 1979.

REQUIRE assembler.fs  REQUIRE parts/building.fs  REQUIRE parts/fields.fs
BEGIN-LIBRARY

\ Word set: Forth-79
: 79-STANDARD ( -- ) ;  \ Shows that Forth-79 is there, and does nothing.

\ True is 1.
: < ( n1 n2 -- flag ) < NEGATE ;  \ 1 if n1 is less than n2.
: = ( x1 x2 -- flag ) = NEGATE ;  \ 1 if the two are equal.
: > ( n1 n2 -- flag ) > NEGATE ;  \ 1 if n1 is greater than n2.
: 0< ( n -- flag ) 0< NEGATE ;  \ 1 if n is negative.
: 0= ( x -- flag ) 0= NEGATE ;  \ 1 if x is zero.
: 0> ( n -- flag ) 0> NEGATE ;  \ 1 if n is positive.
: NOT ( x -- flag ) 0= NEGATE ;  \ Reverses a flag.
: U< ( u1 u2 -- flag ) U< NEGATE ;  \ 1 if u1 is less than u2, unsigned.
: D< ( d1 d2 -- flag ) D< NEGATE ;  \ 1 if d1 is less than d2.
: D= ( d1 d2 -- flag ) D= NEGATE ;  \ 1 if two double numbers are equal.
: D0= ( d -- flag ) D0= NEGATE ;  \ 1 if a double number is zero.
: DU< ( ud1 ud2 -- flag ) DU< NEGATE ;  \ 1 if ud1 is less than ud2, unsigned.

: 2+ ( n1 -- n2 ) 2 + ;  \ Adds two.
: 2- ( n1 -- n2 ) 2 - ;  \ Subtracts two.
: U* ( u1 u2 -- ud ) UM* ;  \ Multiplies unsigned numbers, with a double product.
: U/MOD ( ud u -- rem quot ) UM/MOD ;  \ Divides an unsigned double number.
: PICK ( xn ... x1 n -- xn ... x1 xn ) 1- PICK ;  \ Copies cell n to the top, counting from 1.
: ROLL ( xn ... x1 n -- ... x1 xn ) 1- ROLL ;  \ Moves cell n to the top, counting from 1.

\ A count that is not positive does nothing.
: CMOVE ( from to n -- ) 0 MAX CMOVE ;  \ Copies n characters, the lowest first.
: MOVE ( from to n -- ) 0 MAX CELLS CMOVE ;  \ Copies n cells, the lowest first.
: FILL ( c-addr n char -- ) >R 0 MAX R> FILL ;  \ Stores a character n times.
: TYPE ( c-addr n -- ) 0 MAX TYPE ;  \ Prints a string.

: CONSTANT ( x "name" -- ) VALUE ;  \ Defines a word that gives x, until a store into its parameter field.

: ' ( "name" -- addr ) ' >PARAMETERS ?LITERAL ; IMMEDIATE  \ A word's parameter field. In a definition it is compiled.
: FIND ( "name" -- xt | 0 ) BL WORD FIND 0= IF DROP 0 THEN ;  \ The next word's execution token, or 0.

| : COMPILE-CELL ( -- ) R> DUP CELL+ >R @ , ;
| : BRACKET-NEXT? ( -- flag ) >IN @ PARSE-NAME S" [" COMPARE 0=  SWAP >IN ! ;

SHORT-HEADS? 0= [IF]  \ A short head could not tell it from COMPARE.
: COMPILE ( "name" -- )  \ Compiles the word that follows it, or a cell that is laid between brackets.
   BRACKET-NEXT? IF POSTPONE COMPILE-CELL ELSE POSTPONE ['] POSTPONE COMPILE, THEN ; COMPILING
[THEN]

| : ENDING ( char -- char | 0 ) >IN @ IF  SOURCE DROP >IN @ + 1- C@ OVER =  ELSE FALSE THEN AND ;

\ Leaves the text at HERE, followed by the delimiter, or by 0 if the input ran out.
: WORD ( char "text" -- c-addr ) DUP WORD HERE OVER C@ 1+ CMOVE  ENDING HERE COUNT + C!  HERE ;
: CONVERT ( d1 c-addr1 -- d2 c-addr2 )  \ Adds the digits from c-addr1+1 on to d1, up to the first non-digit.
   1+ 255 >NUMBER DROP ;
: EXPECT ( c-addr n -- )  \ Reads a line of at most n characters, and puts a zero after it.
   DUP 0> IF  OVER SWAP ACCEPT +  0 SWAP C!  ELSE 2DROP THEN ;
: QUERY ( -- ) ?RUNNING QUERY ;  \ Reads a line from the console, to be the input.

INCLUDE parts/loops79.fs
INCLUDE parts/vocabularies79.fs

END-LIBRARY

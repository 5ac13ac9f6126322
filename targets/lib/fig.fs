\ fig-FORTH: the glossary of the Forth Interest Group's model of 1979, with its meanings.

REQUIRE parts/patches.fs  REQUIRE parts/dialects/name-fields.fs
BEGIN-LIBRARY

INCLUDE parts/fig/primitives.fs
[TARGET] pdp11 [IF] INCLUDE parts/dialects/odd-cells.fs [THEN]

\ Word set: fig-FORTH
' ?DUP KNOWN-AS -DUP ( x -- 0 | x x )  \ Copies the top of the stack unless it is zero.
' NEGATE KNOWN-AS MINUS ( n1 -- n2 )  \ Changes the sign.
' DNEGATE KNOWN-AS DMINUS ( d1 -- d2 )  \ Changes the sign of a double number.
' S>D KNOWN-AS S->D ( n -- d )  \ Makes a number double.
' UM* KNOWN-AS U* ( u1 u2 -- ud )  \ The double product of unsigned numbers.
' UM/MOD KNOWN-AS U/ ( ud u -- rem quot )  \ Divides an unsigned double number.
' SM/REM KNOWN-AS M/ ( d n -- rem quot )  \ Divides a double number. The remainder has its sign.
' BLANK KNOWN-AS BLANKS ( c-addr u -- )  \ Fills memory with blanks.
' SP@ KNOWN-AS SP@ ( -- addr )  \ The address of the top of the stack.
' RP@ KNOWN-AS RP@ ( -- addr )  \ The address of the top of the return stack.
: R0 ( -- addr ) RETURN-BOTTOM ;  \ Holds the address of the empty return stack.
: M/MOD ( ud1 u -- rem ud2 ) UD/MOD ;  \ Divides an unsigned double number, for a double quotient.
: +- ( n1 n2 -- n3 ) ?NEGATE ;  \ Changes the sign of n1 if n2 is negative.
: D+- ( d1 n -- d2 ) ?DNEGATE ;  \ Changes the sign of d1 if n is negative.
: 2+ ( n1 -- n2 ) 2 + ;  \ Adds 2.
: TOGGLE ( c-addr bits -- ) OVER C@ XOR SWAP C! ;  \ Flips bits of a byte.
: MOVE ( from to n -- ) 0 MAX CELLS CMOVE ;  \ Copies n cells, the lowest first.

\ These are not in the glossary, but most systems had them.
: NOOP ( -- ) ;  \ Does nothing.
: 2- ( n1 -- n2 ) 2 - ;  \ Subtracts 2.
: NOT ( x -- flag ) 0= NEGATE ;  \ 1 if x is zero.
: 0> ( n -- flag ) 0> NEGATE ;  \ 1 if n is positive.
: <> ( x1 x2 -- flag ) <> NEGATE ;  \ 1 if the two differ.
: U> ( u1 u2 -- flag ) U> NEGATE ;  \ 1 if u1 is greater than u2, as unsigned numbers.
: D= ( d1 d2 -- flag ) D= NEGATE ;  \ 1 if two double numbers are equal.
: D< ( d1 d2 -- flag ) D< NEGATE ;  \ 1 if d1 is less than d2.
1 CONSTANT TRUE ( -- 1 )  \ A true flag.
: PICK ( xn ... x1 n -- xn ... x1 xn ) 1- PICK ;  \ Copies a cell of the stack, counting from 1.
: ROLL ( xn ... x1 n -- ... x1 xn ) 1- ROLL ;  \ Moves a cell of the stack to the top, counting from 1.

[TARGET] 8080 [IF]
INCLUDE parts/dialects/ports.fs
' PORT@ KNOWN-AS P@ ( port -- char )  \ Reads a port of the 8080.
' PORT! KNOWN-AS P! ( char port -- )  \ Writes to a port of the 8080.
[THEN]
[BOARD] cpm [IF]
' BDOS KNOWN-AS BDOS ( x function -- char )  \ Calls CP/M.
[THEN]

OPT-SIZE

: S0 ( -- addr ) STACK-BOTTOM ;  \ Holds the address of the empty stack.
: SP! ( i*x -- ) CLEAR-STACK ;  \ Empties the stack.
: RP! ( -- ) R> RETURN-BOTTOM @ RP! >R ;  \ Empties the return stack.

| : PUNCTUATION? ( char -- flag ) [CHAR] . = ;

INCLUDE parts/fig/output.fs
INCLUDE parts/dialects/output.fs
INCLUDE parts/dialects/input.fs
INCLUDE parts/fig/input.fs
INCLUDE parts/fig/interpreter.fs
INCLUDE parts/fig/case.fs
INCLUDE parts/fig/vocabularies.fs
INCLUDE parts/fig/dictionary.fs
INCLUDE parts/fig/blocks.fs

\ Word set: fig-FORTH
: ABORT ( i*x -- )  \ Empties the stacks, makes the base decimal and FORTH current, and goes back to the prompt.
   DECIMAL  [ TURNKEY? 0= ] [IF] [DIALECT] FORTH [DIALECT] DEFINITIONS [THEN]  ABORT ;

INCLUDE parts/fig/errors.fs
INCLUDE parts/fig/compiler.fs

\ Word set: fig-FORTH
: NUMBER ( c-addr -- d ) READ-POINTED 0= 0 ?ERROR ;  \ Converts the text from c-addr+1 up to a blank, and sets DPL.

\ The start-up table, by cells. Screens store into it to keep their words through COLD.
| 7 EQU RUB-OUT-CELL
| 9 EQU S0-CELL
| 15 EQU DP-CELL
| 48 CELLS BUFFER: BOOT-TABLE
| : BOOT-CELL ( n -- addr ) CELLS BOOT-TABLE + ;
127 RUB-OUT-CELL BOOT-CELL !

: +ORIGIN ( n -- addr )  \ An address in the start-up table. Only its cell for DP has an effect.
   STACK-BOTTOM @ S0-CELL BOOT-CELL !  BOOT-TABLE + ;
: COLD ( i*x -- )  \ Removes the words defined since the machine started, empties the buffers, and does ABORT.
   ?RUNNING  DP-CELL BOOT-CELL @ FENCE @ 2DUP U< IF SWAP THEN DROP
   DUP HERE U< IF DISCARD RENEW-LATEST ELSE DROP THEN  EMPTY-BOTH DR0 [DIALECT] ABORT ;
: WARM ( i*x -- ) EMPTY-BOTH [DIALECT] ABORT ;  \ Empties the buffers, and does ABORT.
: MON ( -- ) BYE ;  \ Leaves Forth.

HOST
:NONAME ( -- ) 0 S0-CELL BOOT-CELL !  HERE DP-CELL BOOT-CELL !  [ ACTION-OF FINISH COMPILE, ] ;
PATCHES-HOST-HOOK FINISH
TARGET

\ Each of these takes one cell in a thread, as programs expect.
0 CONSTANT 0 ( -- 0 )  \ The number, as a word.
1 CONSTANT 1 ( -- 1 )  \ The number, as a word.
2 CONSTANT 2 ( -- 2 )  \ The number, as a word.
3 CONSTANT 3 ( -- 3 )  \ The number, as a word.

: TASK ( -- ) ;  \ Does nothing. It is the last word, for FORGET TASK to remove an application.

OPT-DEFAULT  END-LIBRARY

\ What a float is, and the stack that holds them.

\ A float is three cells: a head, and a mantissa as 2! stores it. The head has the sign in its top bit,
\ and a biased exponent in its lowest 15. The value is mantissa * 2^exponent, where the mantissa is a
\ fraction whose first bit is set. Such a float is ordinary. The others have an upper mantissa cell of 0:
\    zero       the exponent's field is 0, and so is the mantissa
\    infinity   the exponent's field is all ones, and the mantissa is 0
\    NaN        the exponent's field is all ones, and the mantissa is 1

| 3 CELLS EQU /FLOAT
| CELL-BITS 2* EQU MANTISSA-BITS
| 1 CELL-BITS 1- LSHIFT EQU TOP-BIT
| $4000 EQU EXPONENT-BIAS
| $7FFF EQU EXPONENT-FIELD

\ Where two cells have room for more, a program still sees what IEEE 754 calls double precision.
| MANTISSA-BITS 53 > EQU IEEE-DOUBLE?
| MANTISSA-BITS 53 MIN EQU FLOAT-BITS

\ A program may set the depth with an EQU of this name, before it loads the library.
[UNDEFINED] FLOATING-STACK [IF] | IEEE-DOUBLE? [IF] 256 [ELSE] 32 [THEN] EQU FLOATING-STACK [THEN]
| 6 EQU WORKING-FLOATS  \ What the library's own words may need beyond that.
| FLOATING-STACK WORKING-FLOATS + /FLOAT * EQU /FSTACK

\ The stack grows downward.
| /FSTACK BUFFER: FSTACK
| FSTACK /FSTACK + EQU FSP0
| VARIABLE FSP  FSP0 FSP !

| : FSTACK-FULL ( -- ) -44 THROW ;
| : FSTACK-EMPTY ( -- ) -45 THROW ;

| : FTOP ( -- addr ) FSP @ DUP FSP0 = IF FSTACK-EMPTY THEN ;
| : FSECOND ( -- addr ) FSP @ /FLOAT +  DUP FSP0 U< IF EXIT THEN FSTACK-EMPTY ;
| : FROOM ( -- addr ) ( F: -- r ) FSP @ DUP FSTACK = IF FSTACK-FULL THEN  /FLOAT - DUP FSP ! ;
| : FTAKE ( -- addr ) ( F: r -- ) FSP @ DUP FSP0 = IF FSTACK-EMPTY THEN  DUP /FLOAT + FSP ! ;

| : FPUSH ( mantissa-low mantissa-high head -- ) ( F: -- r ) FROOM TUCK !  CELL+ TUCK !  CELL+ ! ;
| : FPOP ( -- mantissa-low mantissa-high head ) ( F: r -- ) FTAKE DUP CELL+ 2@ ROT @ ;
| : FPUSH-SHORT ( mantissa-high head -- ) ( F: -- r ) 0 ROT ROT FPUSH ;

\ Word set: Floating-point
: FLOATS ( n1 -- n2 ) DUP 2* + CELLS ;  \ The size of n1 floats.
: FLOAT+ ( f-addr1 -- f-addr2 ) /FLOAT + ;  \ The address of the next float.
: FALIGNED ( addr -- f-addr ) ALIGNED ;  \ The first address from addr on that can hold a float.
: FALIGN ( -- ) ALIGN ;  \ Makes HERE fit to hold a float.
: F@ ( f-addr -- ) ( F: -- r ) FROOM /FLOAT CMOVE ;  \ Fetches a float.
: F! ( f-addr -- ) ( F: r -- ) FTAKE SWAP /FLOAT CMOVE ;  \ Stores a float.
: FDEPTH ( -- n ) FSP0 FSP @ - /FLOAT / ;  \ How many floats are on their stack.

| : FITEM ( u -- addr ) DUP FDEPTH U< 0= IF FSTACK-EMPTY THEN  FLOATS FSP @ + ;
| : FRAISE ( addr -- ) DUP F@  FTAKE TUCK -  OVER /FLOAT + SWAP CMOVE> ;  \ Moves an item to the top.

: FDROP ( -- ) ( F: r -- ) FTAKE DROP ;  \ Drops the top float.
: FDUP ( -- ) ( F: r -- r r ) FTOP F@ ;  \ Copies the top float.
: FOVER ( -- ) ( F: r1 r2 -- r1 r2 r1 ) FSECOND F@ ;  \ Copies the second float.
: FSWAP ( -- ) ( F: r1 r2 -- r2 r1 ) FSECOND FRAISE ;  \ Exchanges the top two floats.
: FROT ( -- ) ( F: r1 r2 r3 -- r2 r3 r1 )  \ Moves the third float to the top.
   FSECOND /FLOAT +  DUP FSP0 = IF FSTACK-EMPTY THEN FRAISE ;
: FNEGATE ( -- ) ( F: r1 -- r2 ) TOP-BIT FTOP +! ;  \ Changes the sign.

\ Word set: Floating-point extensions
: FABS ( -- ) ( F: r1 -- r2 ) FTOP DUP @ EXPONENT-FIELD AND SWAP ! ;  \ The absolute value.

BEGIN-THREADED

\ Word set: Floating-point common usage
/FLOAT CONSTANT FLOAT ( -- n )  \ The size of a float.
: FNIP ( -- ) ( F: r1 r2 -- r2 ) FSECOND F! ;  \ Drops the second float.
: FTUCK ( -- ) ( F: r1 r2 -- r2 r1 r2 ) FSWAP FOVER ;  \ Copies the top float to below the second.
: F-ROT ( -- ) ( F: r1 r2 r3 -- r3 r1 r2 ) FROT FROT ;  \ Moves the top float to third place.
: FPICK ( u -- ) ( F: ru ... r0 -- ru ... r0 ru ) FITEM F@ ;  \ Copies a float, counting from 0 at the top.
: F2DUP ( -- ) ( F: r1 r2 -- r1 r2 r1 r2 ) FOVER FOVER ;  \ Copies the top two floats.
: F2DROP ( -- ) ( F: r1 r2 -- ) FDROP FDROP ;  \ Drops the top two floats.
: FCLEARSTACK ( -- ) ( F: i*r -- ) FSP0 FSP ! ;  \ Empties the floating-point stack.

END-THREADED

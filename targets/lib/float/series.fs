\ What the elementary functions share: constants, power series, and the reduction of an argument.

\ A series is summed in fixed point, which is several times as fast. A fraction is two cells, with the
\ binary point before them.
| : F>FRACTION ( -- ud ) ( F: r -- r ) FMANTISSA FEXPONENT NEGATE MANTISSA>> NEAREST-EVEN ;
| : FRACTION*FRACTION ( ud1 ud2 -- ud3 ) UD*UD DROP 0< IF 1 0 D+ THEN ;

| 2VARIABLE SERIES-ARGUMENT

\ The sum of c1*z + c2*z^2 + ..., for an argument between -1 and 1 and terms that fall.
| : POWER-SERIES ( coefficients count -- ) ( F: z -- sum )
   IS-ORDINARY? 0= IF 2DROP EXIT THEN  F>FRACTION SERIES-ARGUMENT 2!
   1- 2* CELLS OVER +  DUP 2@ 2SWAP [ 2 CELLS ] LITERAL - DO
      SERIES-ARGUMENT 2@ FRACTION*FRACTION  FSP @ @ 0< IF DNEGATE THEN  I 2@ D+
   [ -2 CELLS ] LITERAL +LOOP
   EXPONENT-BIAS FROOM ! NORMALIZED! (F*) ;

BEGIN-THREADED

\ Adding last what is exact keeps the error of the sum small. A zero keeps its sign.
| : PLUS-SHARE ( -- ) ( F: r share -- r+r*share ) IS-ORDINARY? IF FOVER (F*) (F+) ELSE FDROP THEN ;

HOST
| : BY-PRECISION ( for-32-bits for-53-bits -- n ) IEEE-DOUBLE? IF NIP ELSE DROP THEN ;
| : COEFFICIENT, ( -- ) ( F: r -- ) F>FRACTION , ,  FDROP ;
| : 1/FACTORIAL, ( n -- ) FONE 1+ 2 DO I S>F (F/) LOOP COEFFICIENT, ;
| : 1/FACTORIALS, ( first step count -- ) 0 DO  OVER 1/FACTORIAL, TUCK + SWAP  LOOP 2DROP ;
| : 1/ODD-NUMBERS, ( count -- ) 0 DO I 2* 3 + S>F (1/F) COEFFICIENT, LOOP ;

| : TEXT>LONG ( c-addr u -- ) TAKE-SIGNIFICAND DROP 2DROP  DECIMAL-EXPONENT @ LONG*10^ NORMALIZE-LONG ;
| : WORKING-FLOAT, ( "digits" -- ) PARSE-NAME TEXT>LONG LONG>F F, ;

\ A constant of twice the precision, as a float that is cut short and a float for what was cut.
| : FLOAT-PAIR, ( "digits" -- )
   PARSE-NAME 2DUP TEXT>LONG  LONG-NUMBER /LONG 2 CELLS - ERASE  0 LONG-LOST !  LONG>F F,
   TEXT>LONG  0. LONG-TOP CELL - 2!  LONG>F F, ;
TARGET

\ The tables are long enough that the first term left out is less than a last bit's worth.
| 6 12 BY-PRECISION EQU #LOGARITHM-TERMS
| 12 23 BY-PRECISION EQU #ARC-TERMS
CDATA  | CREATE ODD-RECIPROCALS  #ARC-TERMS 1/ODD-NUMBERS,  IDATA  \ 1/3 1/5 1/7 ...

| : LESS-MULTIPLE ( pair -- ) ( F: r n -- r-n*pair )
   FTUCK DUP F@ EXACT-F*  F-ROT (F-) FSWAP (F-)  FSWAP FLOAT+ F@ (F*) (F-) ;

| 20 EQU SURE-BITS  \ A quotient with no more than these is the nearest, and a greater is only near.

\ Takes away the nearest multiple of a constant, and gives the lowest cell of the multiplier.
| : REDUCE-BY ( pair -- n ) ( F: r1 -- r2 )
   >R 0 BEGIN
      FDUP R@ F@ (F/) FROUND  IS-ORDINARY? 0= IF FDROP R> DROP EXIT THEN
      WHOLE-CELLS DROP +  FEXPONENT  R@ LESS-MULTIPLE
   SURE-BITS > 0= UNTIL R> DROP ;

END-THREADED

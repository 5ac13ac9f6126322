\ Shifting and rounding a mantissa, to make it that of the top float, whose head is already in place.

\ While a result is worked out, a guard cell follows its mantissa. That holds the next bits, and its
\ lowest is sticky: it is set if any later bit is.

\ The library's own steps, such as (F+), keep the whole mantissa and the whole exponent. A public word
\ ends with FIT-FLOAT, which cuts its result down to the precision and the range that a program sees.

| : MANTISSA! ( ud -- ) FSP @ CELL+ TUCK ! CELL+ ! ;
| : STICKY ( x -- 0 | 1 ) 0= 1+ ;

| : BITS>> ( ud1 u -- ud2 guard )  \ By a cell at most.
   DUP 0= IF EXIT THEN
   CELL-BITS OVER - >R  2 PICK OVER RSHIFT  2 PICK R@ LSHIFT OR  ROT ROT RSHIFT  ROT R> LSHIFT ;
| : CELL>> ( ud1 guard1 -- ud2 guard2 ) STICKY ROT OR  0 SWAP ;
| : MANTISSA>> ( ud1 u -- ud2 guard )
   DUP CELL-BITS > 0= IF BITS>> EXIT THEN
   CELL-BITS -  DUP CELL-BITS > IF  CELL-BITS - CELL-BITS MIN BITS>> CELL>>  ELSE BITS>> THEN  CELL>> ;

| : MANTISSA<< ( ud1 u -- ud2 )  \ By less than a cell.
   >R R@ LSHIFT  OVER IF  OVER CELL-BITS R@ - RSHIFT OR  SWAP R@ LSHIFT SWAP  THEN  R> DROP ;

| : MANTISSA*2 ( ud1 guard1 -- ud2 guard2 ) >R 2DUP D+  SWAP R@ 0< - SWAP  R> 2* ;

| : TAKE-IN-CARRY ( ud1 guard1 -- ud2 guard2 )  \ Halves, and brings in a set bit at the top.
   STICKY  2 PICK 1 AND IF TOP-BIT OR THEN >R
   SWAP 1 RSHIFT  OVER 1 AND IF TOP-BIT OR THEN  SWAP 2/ TOP-BIT OR  R> ;

| : LEADING-ZEROS ( x -- u )  \ Some bit must be set.
   0 SWAP  BEGIN DUP [ 15 CELL-BITS 4 - LSHIFT ] LITERAL AND 0= WHILE  4 LSHIFT SWAP 4 + SWAP  REPEAT
   BEGIN DUP 0> WHILE  2* SWAP 1+ SWAP  REPEAT DROP ;

| : NEAREST-EVEN ( ud1 guard -- ud2 ) DUP 0< IF  2* IF 1 ELSE OVER 1 AND THEN 0 D+  ELSE DROP THEN ;

IEEE-DOUBLE? [IF]
   \ FIT-FLOAT will round again. Rounding to odd here makes the two come out as one would.
   | : ROUNDED! ( ud guard -- ) IF SWAP 1 OR SWAP THEN  MANTISSA! ;
[ELSE]
   | : ROUNDED! ( ud guard -- ) NEAREST-EVEN  DUP 0= IF  DROP TOP-BIT  1 FSP @ +!  THEN  MANTISSA! ;
[THEN]

\ For a mantissa that may begin with zeros, or be zero.
| : NORMALIZED! ( ud -- )
   2DUP OR 0= IF  FSP @ DUP @ TOP-BIT AND OVER !  CELL+ 2! EXIT  THEN
   DUP 0= IF  SWAP  [ CELL-BITS NEGATE ] LITERAL FSP @ +!  THEN
   DUP LEADING-ZEROS  DUP NEGATE FSP @ +!  MANTISSA<< MANTISSA! ;

BEGIN-THREADED

| : SHIFT-OUT ( u -- ud guard ) >R FMANTISSA R@ MANTISSA>>  R> FSP @ +! ;  \ The exponent makes up for it.
| : ROUND-OFF ( n -- ) ( F: r1 -- r2 ) DUP 0> IF SHIFT-OUT NEAREST-EVEN NORMALIZED! ELSE DROP THEN ;

\ Rounds as an IEEE format does, with gradual underflow. Its numbers are less than 2^limit.
| 1024 EQU DOUBLE-LIMIT
| : LEAST-EXPONENT ( limit -- n ) 3 SWAP - ;
| : FIT-FORMAT ( bits limit -- ) ( F: r1 -- r2 )
   IS-ORDINARY? 0= IF 2DROP EXIT THEN
   DUP LEAST-EXPONENT FEXPONENT - 0 MAX  MANTISSA-BITS + ROT - ROUND-OFF
   FEXPONENT < IF  HAS-SIGN? FDROP FINFINITY ?FNEGATE  THEN ;

END-THREADED

| EXPONENT-BIAS DOUBLE-LIMIT LEAST-EXPONENT + EQU LEAST-FIELD
| EXPONENT-BIAS DOUBLE-LIMIT + 1+ LEAST-FIELD - EQU #FIELDS
| MANTISSA-BITS FLOAT-BITS - EQU SPARE-BITS

\ Most results are in range, and do not round up to a power of two.
| : FIT-FLOAT ( -- ) ( F: r1 -- r2 )
   FSP @ @ EXPONENT-FIELD AND LEAST-FIELD - #FIELDS U< IF
      [ IEEE-DOUBLE? ] [IF]
         FSP @ CELL+ 2@  OVER SPARE-BITS RSHIFT 1 AND  [ 1 SPARE-BITS 1- LSHIFT 1- ] LITERAL + 0 D+
         DUP IF  SWAP [ -1 SPARE-BITS LSHIFT ] LITERAL AND SWAP  MANTISSA! EXIT  THEN 2DROP
      [ELSE] EXIT [THEN]
   THEN  FLOAT-BITS DOUBLE-LIMIT FIT-FORMAT ;

\ The four operations. Each gives the float nearest to the exact result.

\ The result takes the place of r1, whose head is still there.
| : OPERANDS ( -- ud1 ud2 head2 both-ordinary? ) ( F: r1 r2 -- r1 )
   FSP @ >R  FSECOND DUP FSP !  CELL+ 2@  R@ CELL+ 2@  2 PICK OVER AND 0<  R> @ SWAP ;
| : PUT-BACK ( ud1 ud2 head2 -- ) ( F: r1 -- r1 r2 ) FPUSH 2DROP ;

\ Adding. The first mantissa is normalized, and the second has been shifted to suit it.

| : ADD-MANTISSAS ( ud1 ud2 guard -- )
   OVER 2>R D+  DUP INVERT R> OR 0<  R> SWAP IF  TAKE-IN-CARRY  1 FSP @ +!  THEN  ROUNDED! ;

\ If more than one bit cancels, the shift was at most one bit, and so the difference is exact.
| : DIFFERENCE! ( ud guard -- )
   OVER 0< IF ROUNDED! EXIT THEN
   MANTISSA*2  -1 FSP @ +!  OVER 0< IF ROUNDED! EXIT THEN
   DROP  2DUP OR 0= IF FABS THEN  NORMALIZED! ;

| : SUBTRACT-MANTISSAS ( ud1 ud2 guard -- )
   OVER 0< IF  DROP D-  DUP 0< IF DNEGATE FNEGATE THEN  0
   ELSE  DUP NEGATE >R IF 1 0 D+ THEN D- R>  THEN DIFFERENCE! ;

| : ORDINARY-SUM ( ud1 ud2 head2 -- ) ( F: r1 -- r3 )
   FSP @ @  2DUP XOR >R  OVER - 2* 2/  \ How much greater the first exponent is.
   DUP 0< IF  NEGATE >R FSP @ ! 2SWAP R>  ELSE NIP THEN  MANTISSA>>
   R> 0< IF SUBTRACT-MANTISSAS ELSE ADD-MANTISSAS THEN ;

| : (F+) ( -- ) ( F: r1 r2 -- r3 ) OPERANDS IF ORDINARY-SUM ELSE PUT-BACK SPECIAL-SUM THEN ;
| : (F-) ( -- ) ( F: r1 r2 -- r3 )
   OPERANDS IF TOP-BIT XOR ORDINARY-SUM ELSE PUT-BACK  IS-NAN? 0= ?FNEGATE SPECIAL-SUM THEN ;

\ Multiplying. Adding two heads adds the exponents, and combines the signs too.

\ The product's upper two cells as a double number, then its third cell, then its lowest.
| : UD*UD ( ud1 ud2 -- ud3 u-third u-lowest )
   3 PICK 2 PICK UM*  SWAP >R 0            \ Low by low.
   4 PICK 4 PICK UM* D+  >R 0              \ High by low.
   5 PICK 3 PICK UM* D+  R> ROT >R         \ Low by high.
   0 TUCK D+ 2>R  NIP UM* 2R> D+  ROT DROP R> R> ;

| : (F*) ( -- ) ( F: r1 r2 -- r3 )
   OPERANDS 0= IF PUT-BACK SPECIAL-PRODUCT EXIT THEN
   EXPONENT-BIAS - FSP @ +!  UD*UD IF 1 OR THEN
   OVER 0> IF  MANTISSA*2  -1 FSP @ +!  THEN  ROUNDED! ;

\ The exact product of two ordinary floats, as a sum.
| : EXACT-F* ( -- ) ( F: r1 r2 -- high low )
   OPERANDS DROP  EXPONENT-BIAS - FSP @ +!  UD*UD SWAP 2SWAP
   FSP @ @ MANTISSA-BITS - >R  NORMALIZED!  R> FROOM !  NORMALIZED! ;

\ Dividing, a cell at a time, as in Knuth's algorithm D.

| 2VARIABLE FDIVISOR  \ Its top bit is set.

\ The guess looks at the divisor's upper cell alone. Its lower cell is still to be paid for.
| : GUESS-QUOTIENT ( ud -- rest owed-low owed-high guess )
   DUP FDIVISOR @ = IF  DROP 0 FDIVISOR CELL+ @ 0 EXIT  THEN  \ The guess has wrapped around to 0.
   FDIVISOR @ UM/MOD  DUP >R FDIVISOR CELL+ @ UM* R> ;

| : OWES-MORE? ( ud-rest ud-owed -- ud-rest ud-owed flag )
   2 PICK OVER = IF 3 PICK 2 PICK ELSE 2 PICK OVER THEN U< ;

| : QUOTIENT-CELL ( u ud1 -- ud2 quotient )
   GUESS-QUOTIENT >R
   BEGIN OWES-MORE? WHILE  2SWAP D- 2>R FDIVISOR 2@ 2R>  R> 1- >R  REPEAT  D- R> ;

\ Divides ud and the cell u below it, which are less than the divisor.
| : FRACTION/MOD ( u ud -- ud-quotient ud-rest ) QUOTIENT-CELL >R  0 ROT ROT QUOTIENT-CELL R> 2SWAP ;

| : HALF-OF ( ud1 -- u ud2 ) 0 TAKE-IN-CARRY ROT ROT TOP-BIT XOR ;
| TOP-BIT 1+ EQU OVER-HALF  \ A guard cell.

\ A quotient is never half way between two floats.
| : REST>GUARD ( ud-rest -- guard )
   2DUP OR 0= IF DROP EXIT THEN
   DUP 0< IF 2DROP OVER-HALF EXIT THEN  2DUP D+ FDIVISOR 2@ DU< IF 1 ELSE OVER-HALF THEN ;

| : (F/) ( -- ) ( F: r1 r2 -- r3 )
   OPERANDS 0= IF PUT-BACK SPECIAL-QUOTIENT EXIT THEN
   EXPONENT-BIAS SWAP - FSP @ +!  FDIVISOR 2!
   2DUP FDIVISOR 2@ DU< IF 0 -ROT ELSE  HALF-OF  1 FSP @ +!  THEN
   FRACTION/MOD REST>GUARD ROUNDED! ;

\ Word set: Floating-point
: F+ ( -- ) ( F: r1 r2 -- r3 ) (F+) FIT-FLOAT ;  \ Adds.
: F- ( -- ) ( F: r1 r2 -- r3 ) (F-) FIT-FLOAT ;  \ Subtracts r2 from r1.
: F* ( -- ) ( F: r1 r2 -- r3 ) (F*) FIT-FLOAT ;  \ Multiplies.
: F/ ( -- ) ( F: r1 r2 -- r3 ) (F/) FIT-FLOAT ;  \ Divides r1 by r2. Dividing by zero gives an infinity or a NaN.

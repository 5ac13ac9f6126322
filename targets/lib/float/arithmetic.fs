\ The four operations and the square root. Each gives the float nearest to the exact result.

\ The result takes the place of r1, whose head is still there.
| : OPERANDS ( -- ud1 ud2 head2 both-ordinary? ) ( F: r1 r2 -- r1 )
   FSP @ >R  FSECOND DUP FSP !  CELL+ 2@  R@ CELL+ 2@  2 PICK OVER AND 0<  R> @ SWAP ;
| : PUT-BACK ( ud1 ud2 head2 -- ) ( F: r1 -- r1 r2 ) FPUSH 2DROP ;

\ Zeros, infinities and NaNs.

| : FCLASSES ( -- class1 class2 ) ( F: r1 r2 -- r1 r2 ) FSECOND FCLASS  FSP @ FCLASS ;
| : SIGNS-DIFFER? ( -- flag ) ( F: r1 r2 -- r1 r2 ) FSECOND @ FSP @ @ XOR 0< ;

| : SPECIAL-SUM ( -- ) ( F: r1 r2 -- r3 )
   FCLASSES 2DUP < IF 2DROP FNIP EXIT THEN
   OVER = SIGNS-DIFFER? AND FDROP IF
      DUP ZERO-CLASS = IF FABS THEN  DUP INFINITE-CLASS = IF INVALID-RESULT THEN
   THEN DROP ;

| : SPECIAL-PRODUCT ( -- ) ( F: r1 r2 -- r3 )
   FCLASSES MAX NAN-CLASS = IF SPECIAL-SUM EXIT THEN
   SIGNS-DIFFER? FCLASSES + F2DROP
   DUP INFINITE-CLASS = IF 2DROP FNAN EXIT THEN  \ Zero times infinity.
   INFINITE-CLASS < IF FZERO ELSE FINFINITY THEN ?FNEGATE ;

| : SPECIAL-QUOTIENT ( -- ) ( F: r1 r2 -- r3 )
   IS-ORDINARY? IS-NAN? OR 0= IF  FSP @ DUP @ EXPONENT-FIELD XOR SWAP !  THEN  \ Zero for infinity, and back.
   SPECIAL-PRODUCT ;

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

| : UD*UD ( ud1 ud2 -- ud-low ud-high )
   2OVER ROT UT* >R >R >R  UT*  SWAP 0 R> 0 D+  ROT + 0 R> R> D+ ;

| : (F*) ( -- ) ( F: r1 r2 -- r3 )
   OPERANDS 0= IF PUT-BACK SPECIAL-PRODUCT EXIT THEN
   EXPONENT-BIAS - FSP @ +!  UD*UD 2SWAP SWAP IF 1 OR THEN
   OVER 0> IF  MANTISSA*2  -1 FSP @ +!  THEN  ROUNDED! ;

\ The exact product of two ordinary floats, as a sum.
| : EXACT-F* ( -- ) ( F: r1 r2 -- high low )
   OPERANDS DROP  EXPONENT-BIAS - FSP @ +!  UD*UD
   FSP @ @ MANTISSA-BITS - >R  NORMALIZED!  R> FROOM !  NORMALIZED! ;

\ Dividing, a cell at a time, as in Knuth's algorithm D.

| 2VARIABLE FDIVISOR  \ Its top bit is set.

\ The guess looks at the divisor's upper cell alone. Its lower cell is still to be paid for.
| : GUESS-QUOTIENT ( ud -- rest owed-low owed-high guess )
   DUP FDIVISOR @ = IF  DROP 0 FDIVISOR CELL+ @ 0 EXIT  THEN  \ The guess has wrapped around to 0.
   FDIVISOR @ UM/MOD  DUP >R FDIVISOR CELL+ @ UM* R> ;

| : QUOTIENT-CELL ( u ud1 -- ud2 quotient )
   GUESS-QUOTIENT >R
   BEGIN 2OVER 2OVER DU< WHILE  2SWAP D- FDIVISOR 2@ 2SWAP  R> 1- >R  REPEAT  D- R> ;

\ Divides ud and the cell u below it, which are less than the divisor.
| : FRACTION/MOD ( u ud -- ud-quotient ud-rest ) QUOTIENT-CELL >R  0 -ROT QUOTIENT-CELL R> 2SWAP ;

| : HALF-OF ( ud1 -- u ud2 ) 1 MANTISSA>> -ROT ;
| TOP-BIT 1+ EQU OVER-HALF  \ A guard cell.

\ A quotient is never half way between two floats.
| : REST>GUARD ( ud-rest -- guard )
   2DUP OR 0= IF DROP EXIT THEN  FDIVISOR 2@ 2OVER D- DU< IF 1 ELSE OVER-HALF THEN ;

| : (F/) ( -- ) ( F: r1 r2 -- r3 )
   OPERANDS 0= IF PUT-BACK SPECIAL-QUOTIENT EXIT THEN
   EXPONENT-BIAS SWAP - FSP @ +!  FDIVISOR 2!
   2DUP FDIVISOR 2@ DU< IF 0 -ROT ELSE  HALF-OF  1 FSP @ +!  THEN
   FRACTION/MOD REST>GUARD ROUNDED! ;

\ The root of a fraction from 1/4 to 1, by Heron's rule: the mean of a guess and of the quotient by it.

| : GUESS-ROOT ( ud odd-exponent? -- u ud-square ud-guess )  \ By a tangent, so it is not too low.
   IF  HALF-OF 2DUP [ TOP-BIT 1 RSHIFT ] LITERAL +  ELSE  0 -ROT 2DUP HALF-OF TOP-BIT + ROT DROP  THEN ;

\ When the guess and the quotient differ by 1 at most, the lesser is the root's whole part.
| : ROOT-ESTIMATE ( u ud-square -- ud-rest d-difference ) FRACTION/MOD 2SWAP FDIVISOR 2@ D- ;
| : ROOT-FOUND? ( d-difference -- flag ) 1 0 D+ 0= SWAP 3 U< AND ;
| : ROOT-OF ( ud-rest d-difference -- ud guard )
   2SWAP OR STICKY >R  2DUP OR IF R> IF OVER-HALF ELSE 1 THEN >R THEN
   NIP DUP FDIVISOR 2@ D+ R> ;

| : FRACTION-ROOT ( u ud-square ud-guess -- ud guard )
   BEGIN  FDIVISOR 2!  2 PICK 2 PICK 2 PICK ROOT-ESTIMATE  2DUP ROOT-FOUND? 0= WHILE
      2SWAP 2DROP D2/ FDIVISOR 2@ D+
   REPEAT ROOT-OF >R 2>R 2DROP DROP 2R> R> ;

| : (FSQRT) ( -- ) ( F: r1 -- r2 )
   FTOP FCLASS DUP ZERO-CLASS = SWAP NAN-CLASS = OR IF EXIT THEN
   HAS-SIGN? IF INVALID-RESULT THEN  IS-ORDINARY? 0= IF EXIT THEN
   FEXPONENT DUP 1+ 2/ EXPONENT-BIAS + FSP @ !  1 AND >R  FMANTISSA
   2DUP AND -1 = R@ 0= AND IF  R> DROP 1  \ The one fraction that is not less than its root.
   ELSE R> GUESS-ROOT FRACTION-ROOT THEN ROUNDED! ;

| : (1/F) ( -- ) ( F: r1 -- r2 ) FONE FSWAP (F/) ;
| : (F**2) ( -- ) ( F: r1 -- r2 ) FDUP (F*) ;

\ Word set: Floating-point
: F+ ( -- ) ( F: r1 r2 -- r3 ) (F+) FIT-FLOAT ;  \ Adds.
: F- ( -- ) ( F: r1 r2 -- r3 ) (F-) FIT-FLOAT ;  \ Subtracts r2 from r1.
: F* ( -- ) ( F: r1 r2 -- r3 ) (F*) FIT-FLOAT ;  \ Multiplies.
: F/ ( -- ) ( F: r1 r2 -- r3 ) (F/) FIT-FLOAT ;  \ Divides r1 by r2. Dividing by zero gives an infinity or a NaN.

\ Word set: Floating-point extensions
: FSQRT ( -- ) ( F: r1 -- r2 ) (FSQRT) FIT-FLOAT ;  \ The square root.

\ Word set: Floating-point common usage
: F2* ( -- ) ( F: r1 -- r2 ) 1 FSCALE FIT-FLOAT ;  \ Doubles.
: F2/ ( -- ) ( F: r1 -- r2 ) -1 FSCALE FIT-FLOAT ;  \ Halves.
: 1/F ( -- ) ( F: r1 -- r2 ) (1/F) FIT-FLOAT ;  \ The reciprocal.
: F**2 ( -- ) ( F: r1 -- r2 ) (F**2) FIT-FLOAT ;  \ The square.
: F+! ( f-addr -- ) ( F: r -- ) DUP F@ (F+) FIT-FLOAT F! ;  \ Adds to a float in memory.
: FCOPYSIGN ( -- ) ( F: r1 r2 -- r3 ) SIGNS-DIFFER? FDROP ?FNEGATE ;  \ Gives r1 the sign of r2.

\ Caltech's functions of double numbers. They work on unsigned fractions of two cells, whose binary
\ point is at the left. An angle is such a fraction of a turn.

CELL-BITS 16 = [IF] $DAA2 $C90F  $836E $A2F9 [ELSE] $168C234C5 $C90FDAA22  $E441529FC $A2F9836E4 [THEN]
| 2CONSTANT 2/PI   | 2CONSTANT PI/4
| 2VARIABLE SQUARE  \ Of the argument of the series being summed.

| : UPPER* ( u1 u2 -- ud ) UM* NIP 0 ;
| : FRACTION* ( f1 f2 -- f3 ) >R OVER UPPER* 2SWAP  R@ UM* ROT R> UPPER* D+ D+ ;
| : UD/ ( ud1 u -- ud2 ) UD/MOD ROT DROP ;
| : HALVED ( ud1 -- ud2 ) D2/ SIGN-BIT INVERT AND ;
| : QUARTERED ( ud1 -- ud2 ) HALVED HALVED ;
| : COMPLEMENT ( ud1 -- ud2 ) INVERT SWAP INVERT SWAP ;  \ One minus a fraction.
| : SQUARED ( f1 -- f1 ) 2DUP 2DUP FRACTION* SQUARE 2! ;

\ The sum of a sine's or cosine's series from the term of a power on.
| : SERIES ( term power -- sum )
   >R 2DUP OR IF  2DUP SQUARE 2@ FRACTION*  R@ 1+ DUP 1+ * UD/  R@ 2 + RECURSE D-  THEN R> DROP ;
| : SINE ( radians -- d ) SQUARED 1 SERIES HALVED ;
| : COSINE ( radians -- d ) SQUARED 2DROP SQUARE 2@ HALVED 2 SERIES COMPLEMENT HALVED ;

\ Word set: Caltech
: DSIN ( angle -- d )  \ The sine, with its binary point after its sign.
   DUP >R  D2* D2*  DUP >R  D2*  R@ 0< IF COMPLEMENT THEN  PI/4 FRACTION*
   R> R@ 2* XOR 0< IF COSINE ELSE SINE THEN  R> ?DNEGATE ;

| SIGN-BIT 1 RSHIFT EQU RIGHT-ANGLE  \ As the upper cell of an angle.
: DCOS ( angle -- d ) RIGHT-ANGLE + DSIN ;  \ The cosine, with its binary point after its sign.

| : RATIO-BIT ( quotient1 rest1 divisor -- quotient2 rest2 divisor )
   2>R D2* 2SWAP D2* 2SWAP  2DUP 2R@ DU< 0= IF  2R@ D- 2SWAP 1 M+ 2SWAP  THEN 2R> ;

\ The dividend is no greater than the divisor, which is less than a half.
| : RATIO ( ud1 ud2 -- f ) 2>R 0. 2SWAP 2R>  CELL-BITS 2* 0 DO RATIO-BIT LOOP  2DROP 2DROP ;

| : ARC-SERIES ( power-of-tangent power -- sum )
   >R 2DUP OR IF  2DUP R@ UD/  2SWAP SQUARE 2@ FRACTION* R@ 2 + RECURSE D-  THEN R> DROP ;
| : SMALL-ARC ( tangent -- angle ) SQUARED 1 ARC-SERIES 2/PI FRACTION* QUARTERED ;

\ The series is slow near 1, so there it takes the angle's distance from an eighth of a turn.
| : ARC ( tangent -- angle )
   DUP RIGHT-ANGLE DUP 1 RSHIFT + U< IF SMALL-ARC EXIT THEN
   2DUP COMPLEMENT QUARTERED  2SWAP QUARTERED RIGHT-ANGLE +  RATIO SMALL-ARC
   DNEGATE RIGHT-ANGLE 1 RSHIFT + ;

| : FIRST-QUADRANT ( ud1 ud2 -- angle )
   2OVER D0= IF 2DROP EXIT THEN
   2 PICK OVER OR 0< IF HALVED 2SWAP HALVED 2SWAP THEN
   2OVER 2OVER DU< IF RATIO ARC ELSE 2SWAP RATIO ARC DNEGATE RIGHT-ANGLE + THEN ;

\ The angle whose tangent is d1/d2, in the quadrant that their signs give.
: DATAN ( d1 d2 -- angle )
   2 PICK >R DUP >R  DABS 2SWAP DABS 2SWAP FIRST-QUADRANT
   R> 0< IF DNEGATE SIGN-BIT + THEN  R> ?DNEGATE ;

\ The whole part of a whole number's root.
: DSQRT ( ud1 -- ud2 )
   0  CELL-BITS 0 DO
      SIGN-BIT I RSHIFT OVER OR >R  >R 2DUP R> -ROT  R@ DUP UM* DU< IF R> DROP ELSE DROP R> THEN
   LOOP  NIP NIP 0 ;

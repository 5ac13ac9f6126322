\ The circular functions and their inverses. Angles are in radians.

| 6 9 BY-PRECISION EQU #CIRCULAR-TERMS
CDATA
| CREATE SINE-TERMS  3 2 #CIRCULAR-TERMS 1/FACTORIALS,
| CREATE COSINE-TERMS  2 2 #CIRCULAR-TERMS 1/FACTORIALS,
| CREATE HALF-PI-PAIR  FLOAT-PAIR, 1.57079632679489661923132169163975144209858469968755
| CREATE TAN-PI/8  WORKING-FLOAT, 0.41421356237309504880168872420970
IDATA

| : EIGHTH-TURNS ( n -- ) ( F: -- angle ) S>F HALF-PI-PAIR F@ (F*) -1 FSCALE ;

\ Word set: Floating-point common usage
: PI ( -- ) ( F: -- r ) [ 4 EIGHTH-TURNS FIT-FLOAT ] FLITERAL ;  \ The float nearest to pi.

\ Leaves an angle within an eighth of a turn of zero.
| : QUADRANT ( -- quarter-turns ) ( F: r1 -- r2 )
   IS-FINITE? 0= IF INVALID-RESULT THEN  HALF-PI-PAIR REDUCE-BY ;

| : CIRCULAR-SERIES ( coefficients -- ) ( F: r -- sum ) (F**2) FNEGATE #CIRCULAR-TERMS POWER-SERIES ;
| : SINE-BEYOND ( quarter-turns -- ) ( F: r1 -- r2 )
   DUP 1 AND IF COSINE-TERMS CIRCULAR-SERIES FONE (F+) ELSE FDUP SINE-TERMS CIRCULAR-SERIES PLUS-SHARE THEN
   2 AND ?FNEGATE ;
| : (FSINCOS) ( -- ) ( F: r -- sine cosine ) QUADRANT  FDUP DUP SINE-BEYOND  FSWAP 1+ SINE-BEYOND ;

\ Word set: Floating-point extensions
: FSIN ( -- ) ( F: r1 -- r2 ) QUADRANT SINE-BEYOND FIT-FLOAT ;  \ The sine.
: FCOS ( -- ) ( F: r1 -- r2 ) QUADRANT 1+ SINE-BEYOND FIT-FLOAT ;  \ The cosine.
: FSINCOS ( -- ) ( F: r -- sine cosine ) (FSINCOS) FSWAP FIT-FLOAT FSWAP FIT-FLOAT ;  \ The sine and the cosine.
: FTAN ( -- ) ( F: r1 -- r2 ) (FSINCOS) (F/) FIT-FLOAT ;  \ The tangent.

| : ARC-NEAR-ZERO ( -- ) ( F: tangent -- angle )
   FDUP (F**2) FNEGATE ODD-RECIPROCALS #ARC-TERMS POWER-SERIES PLUS-SHARE ;

\ Parts the angle of the point x,y, for y no greater than x, into eighths of a turn and a small rest.
| : OCTANT-ARC ( -- eighths ) ( F: y x -- angle )
   F2DUP F= IF  F2DUP (F+) F0<> NEGATE  F2DROP FZERO EXIT  THEN  \ They may both be zero, or infinite.
   F2DUP TAN-PI/8 F@ (F*) F> DUP IF  F2DUP (F-) F-ROT (F+)  THEN NEGATE  (F/) ARC-NEAR-ZERO ;

| : ARC-SHORT-OF ( eighths1 whole -- eighths2 ) ( F: angle -- -angle ) SWAP - FNEGATE ;

| : (FATAN2) ( -- ) ( F: y x -- angle )
   FSWAP TAKE-FSIGN FSWAP TAKE-FSIGN >R
   F2DUP F> IF FSWAP OCTANT-ARC 2 ARC-SHORT-OF ELSE OCTANT-ARC THEN  R> IF 4 ARC-SHORT-OF THEN
   EIGHTH-TURNS (F+)  IS-NAN? IF DROP FABS ELSE ?FNEGATE THEN ;

| : OTHER-SIDE ( -- ) ( F: r1 -- r2 ) FONE FOVER (F-) FSWAP FONE (F+) (F*) (FSQRT) ;  \ The root of 1 - r1^2.

: FATAN2 ( -- ) ( F: y x -- r ) (FATAN2) FIT-FLOAT ;  \ The angle of the point x,y, from -pi to pi.
: FATAN ( -- ) ( F: r1 -- r2 ) FONE FATAN2 ;  \ The angle whose tangent is r1.
: FASIN ( -- ) ( F: r1 -- r2 ) FDUP OTHER-SIDE FATAN2 ;  \ The angle whose sine is r1.
: FACOS ( -- ) ( F: r1 -- r2 ) FDUP OTHER-SIDE FSWAP FATAN2 ;  \ The angle whose cosine is r1.

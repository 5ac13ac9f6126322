\ Exponentials, logarithms, powers and the hyperbolic functions.

| 8 14 BY-PRECISION EQU #EXP-TERMS
CDATA
| CREATE EXP-TERMS  2 1 #EXP-TERMS 1/FACTORIALS,
| CREATE LN2-PAIR  FLOAT-PAIR, 0.693147180559945309417232121458176568075500134360255
| CREATE LN10  WORKING-FLOAT, 2.30258509299404568401799145468436
| CREATE HALF-ROOT2  WORKING-FLOAT, 0.70710678118654752440084436210485
IDATA

\ An argument of 2^11 takes any exponential out of a program's range, and not out of the library's.
| 11 EQU WIDEST-POWER
| : LIMIT-POWER ( -- ) ( F: r1 -- r2 )
   FEXPONENT WIDEST-POWER > IS-NAN? 0= AND IF  FONE WIDEST-POWER FSCALE FSWAP FCOPYSIGN  THEN ;

| : EXP-PARTS ( -- n ) ( F: r -- part )  \ e^r is (1 + part) * 2^n.
   LIMIT-POWER LN2-PAIR REDUCE-BY  FDUP EXP-TERMS #EXP-TERMS POWER-SERIES PLUS-SHARE ;
| : (FEXP) ( -- ) ( F: r1 -- r2 ) EXP-PARTS FONE (F+) FSCALE ;
| : (FEXPM1) ( -- ) ( F: r1 -- r2 ) EXP-PARTS ?DUP IF  FONE FONE DUP NEGATE FSCALE (F-) (F+) FSCALE  THEN ;

\ Parts a positive, ordinary float into a power of two and a number near 1.
| : NEAR-ONE ( -- n ) ( F: r -- r/2^n )
   FEXPONENT  FMANTISSA HALF-ROOT2 CELL+ 2@ DU< +  DUP NEGATE FSCALE ;

\ With f = r-1 and s = f/(2+f), ln r = 2 atanh s = f - s*(f - 2*(s^2/3 + s^4/5 + ...)).
| : LN-NEAR-ONE ( -- ) ( F: r1 -- r2 )
   FONE (F-)  FDUP FDUP FTWO (F+) (F/)
   F2DUP (F**2) ODD-RECIPROCALS #LOGARITHM-TERMS POWER-SERIES 1 FSCALE (F-) (F*) (F-) ;

| : PLUS-LN2S ( n -- ) ( F: r1 -- r2 )
   ?DUP IF  S>F FTUCK LN2-PAIR FLOAT+ F@ (F*) (F+)  FSWAP LN2-PAIR F@ EXACT-F* FROT (F+) (F+)  THEN ;

| : (FLN) ( -- ) ( F: r1 -- r2 )
   FDUP F0= IF FDROP FINFINITY FNEGATE EXIT THEN
   HAS-SIGN? IF INVALID-RESULT THEN  IS-ORDINARY? IF NEAR-ONE LN-NEAR-ONE PLUS-LN2S THEN ;

\ What rounding took from 1+r is put back, by the logarithm's slope.
| : (FLNP1) ( -- ) ( F: r1 -- r2 )
   FDUP F0= IF EXIT THEN  FDUP FONE (F+)  IS-ORDINARY? 0= IF FNIP (FLN) EXIT THEN
   FTUCK FONE (F-) (F-) FOVER (F/)  FSWAP (FLN) (F+) ;

\ Word set: Floating-point extensions
: FEXP ( -- ) ( F: r1 -- r2 ) (FEXP) FIT-FLOAT ;  \ e to the power r1.
: FEXPM1 ( -- ) ( F: r1 -- r2 ) (FEXPM1) FIT-FLOAT ;  \ One less than e to the power r1.
: FLN ( -- ) ( F: r1 -- r2 ) (FLN) FIT-FLOAT ;  \ The natural logarithm.
: FLNP1 ( -- ) ( F: r1 -- r2 ) (FLNP1) FIT-FLOAT ;  \ The natural logarithm of one more than r1.

\ These two take out a whole power of ten first, so that such a power comes out exact.
: FALOG ( -- ) ( F: r1 -- r2 )  \ Ten to the power r1.
   IS-NAN? IF EXIT THEN  LIMIT-POWER FDUP FROUND FDUP F>S (F-)  LN10 F@ (F*) (FEXP) F*10^ FIT-FLOAT ;
: FLOG ( -- ) ( F: r1 -- r2 )  \ The logarithm to base ten.
   FEXPONENT 2* 1- BITS>TENS DUP 0< 1 OR + 2 /  IS-ORDINARY? AND
   DUP NEGATE F*10^ (FLN) LN10 F@ (F/)  S>F (F+) FIT-FLOAT ;

\ Powers. No odd number has an exact power above this one in 32 bits, so only those are multiplied out.
| 20 EQU MOST-FACTORS

| : FWHOLE? ( -- flag ) ( F: r -- r ) FDUP FDUP FTRUNC F= ;
| : FODD? ( -- flag ) ( F: r -- r ) FWHOLE? IS-ORDINARY? AND WHOLE-CELLS DROP 1 AND 0<> AND ;
| : FEW-FACTORS? ( -- flag ) ( F: r -- r ) FWHOLE?  FDUP FABS MOST-FACTORS S>F F<= AND ;

| : BY-SQUARING ( u -- ) ( F: r1 -- r2 )  \ The power's bits are taken from the top.
   DUP LEADING-ZEROS TUCK LSHIFT  FDUP
   CELL-BITS 1- ROT ?DO  (F**2)  2* DUP 0< IF FOVER (F*) THEN  LOOP  DROP FNIP ;

| 5000 EQU WIDEST-SCALE  \ Out of a program's range, and within the library's.
| : WHOLE-POWER ( n -- ) ( F: r1 -- r2 )
   NEAR-ONE OVER ABS BY-SQUARING  OVER 0< IF (1/F) THEN  * WIDEST-SCALE MIN WIDEST-SCALE NEGATE MAX FSCALE ;

\ With x = m * 2^k, x^y is 2^(k*y) * m^y. The whole part of k*y is taken out exactly, or its bits
\ would crowd out those of the result.
| : SPLIT-POWER ( -- ) ( F: y x -- r )
   NEAR-ONE LN-NEAR-ONE FOVER (F*)  FSWAP ?DUP 0= IF FDROP (FEXP) EXIT THEN
   S>F EXACT-F* FSWAP  FDUP FROUND FDUP F>S (F-) (F+)
   LN2-PAIR F@ (F*) (F+) (FEXP) FSCALE ;

| : SPLITS? ( -- flag ) ( F: y x -- y x )
   IS-ORDINARY? DUP IF  DROP FDUP NEAR-ONE FDROP S>F 2 FPICK (F*)  FEXPONENT WIDEST-POWER 2 + < FDROP  THEN ;

| : POSITIVE-POWER ( -- ) ( F: y x -- r )
   FDUP FONE F= IF FNIP EXIT THEN
   IS-ORDINARY? FSWAP FEW-FACTORS? AND IF F>S WHOLE-POWER EXIT THEN
   FSWAP SPLITS? IF SPLIT-POWER ELSE (FLN) (F*) (FEXP) THEN ;

: F** ( -- ) ( F: r1 r2 -- r3 )  \ r1 to the power r2.
   FDUP F0= IF F2DROP FONE EXIT THEN  FODD? FWHOLE? FSWAP
   0= HAS-SIGN? AND IS-ORDINARY? AND IF DROP FDROP INVALID-RESULT EXIT THEN
   TAKE-FSIGN AND POSITIVE-POWER ?FNEGATE FIT-FLOAT ;

: FSINH ( -- ) ( F: r1 -- r2 )  \ The hyperbolic sine.
   TAKE-FSIGN (FEXPM1)  FDUP FDUP FONE (F+) (F/) (F+)  -1 FSCALE ?FNEGATE FIT-FLOAT ;
: FCOSH ( -- ) ( F: r1 -- r2 ) FABS (FEXP) FDUP (1/F) (F+) -1 FSCALE FIT-FLOAT ;  \ The hyperbolic cosine.
: FTANH ( -- ) ( F: r1 -- r2 )  \ The hyperbolic tangent.
   TAKE-FSIGN 1 FSCALE (FEXPM1)  FDUP FTWO (F+) (F/) ?FNEGATE FIT-FLOAT ;
: FASINH ( -- ) ( F: r1 -- r2 )  \ The inverse of FSINH.
   IS-ORDINARY? 0= IF EXIT THEN  TAKE-FSIGN
   FDUP (F**2)  FDUP FONE (F+) (FSQRT) FONE (F+) (F/) (F+) (FLNP1) ?FNEGATE FIT-FLOAT ;
: FACOSH ( -- ) ( F: r1 -- r2 )  \ The inverse of FCOSH.
   FONE (F-)  HAS-SIGN? IF INVALID-RESULT THEN
   FDUP FDUP FTWO (F+) (F*) (FSQRT) (F+) (FLNP1) FIT-FLOAT ;
: FATANH ( -- ) ( F: r1 -- r2 )  \ The inverse of FTANH.
   TAKE-FSIGN  FONE FOVER (F-) (F/) 1 FSCALE (FLNP1) -1 FSCALE ?FNEGATE FIT-FLOAT ;

\ The square root, which is the nearest float too, and other words that are made of the four operations.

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

\ Word set: Floating-point extensions
: FSQRT ( -- ) ( F: r1 -- r2 ) (FSQRT) FIT-FLOAT ;  \ The square root.

\ Word set: Floating-point common usage
: F2* ( -- ) ( F: r1 -- r2 ) 1 FSCALE FIT-FLOAT ;  \ Doubles.
: F2/ ( -- ) ( F: r1 -- r2 ) -1 FSCALE FIT-FLOAT ;  \ Halves.
: 1/F ( -- ) ( F: r1 -- r2 ) (1/F) FIT-FLOAT ;  \ The reciprocal.
: F**2 ( -- ) ( F: r1 -- r2 ) (F**2) FIT-FLOAT ;  \ The square.
: F+! ( f-addr -- ) ( F: r -- ) DUP F@ (F+) FIT-FLOAT F! ;  \ Adds to a float in memory.
: FCOPYSIGN ( -- ) ( F: r1 r2 -- r3 ) SIGNS-DIFFER? FDROP ?FNEGATE ;  \ Gives r1 the sign of r2.

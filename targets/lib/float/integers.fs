\ Whole numbers: rounding to them, and moving them between the two stacks.

| : FRACTION-BITS ( -- n ) ( F: r -- r ) MANTISSA-BITS FEXPONENT -  IS-ORDINARY? AND ;

| : UD>F ( ud -- ) ( F: -- r ) [ EXPONENT-BIAS MANTISSA-BITS + ] LITERAL FROOM !  NORMALIZED! ;
| : (D>F) ( d -- ) ( F: -- r ) TUCK DABS UD>F  0< ?FNEGATE ;

\ What a literal of so many bits may be: signed, or else unsigned.
| : FITS-BITS? ( bits -- flag ) ( F: r -- r )
   HAS-SIGN? IF  FONE 1- FSCALE FOVER (F+) F0>=  ELSE FEXPONENT < 0= THEN ;

\ The lowest two cells of the whole part, however great that is.
| : WHOLE-CELLS ( -- d ) ( F: r -- r )
   FMANTISSA FRACTION-BITS DUP 0< IF NEGATE MANTISSA-BITS MIN 0 DO D2* LOOP ELSE MANTISSA>> DROP THEN
   HAS-SIGN? ?DNEGATE ;

\ Word set: Floating-point extensions
: FTRUNC ( -- ) ( F: r1 -- r2 )  \ Rounds toward zero.
   FRACTION-BITS DUP 0> IF SHIFT-OUT DROP NORMALIZED! ELSE DROP THEN ;

| : NO-WHOLE-NUMBER ( -- ) -11 THROW ;
| : F>WHOLE ( bits -- d ) ( F: r -- )
   DUP FEXPONENT > IF DROP ELSE FTRUNC FITS-BITS? 0= IF NO-WHOLE-NUMBER THEN THEN  WHOLE-CELLS FDROP ;

: S>F ( n -- ) ( F: -- r ) S>D (D>F) ;  \ Converts a number to a float.
: F>S ( -- n ) ( F: r -- ) CELL-BITS F>WHOLE DROP ;  \ The whole part. Throws -11 if no cell can hold it.

\ Word set: Floating-point
: D>F ( d -- ) ( F: -- r ) (D>F) FIT-FLOAT ;  \ Converts a double number to a float.
: F>D ( -- d ) ( F: r -- ) MANTISSA-BITS F>WHOLE ;  \ The whole part. Throws -11 if two cells cannot hold it.
: FROUND ( -- ) ( F: r1 -- r2 ) FRACTION-BITS ROUND-OFF ;  \ Rounds to the nearest whole number, and a tie to even.
: FLOOR ( -- ) ( F: r1 -- r2 )  \ Rounds downward.
   FRACTION-BITS DUP 0> IF  SHIFT-OUT STICKY HAS-SIGN? AND 0 D+ NORMALIZED!  ELSE DROP THEN ;

| : WHOLE-AND-FRACTION ( -- ) ( F: r -- fraction whole ) FDUP FTRUNC FTUCK (F-) FSWAP ;

\ Takes away the greatest power of two times r2 that goes into r1. That is exact.
| : MOD-STEP ( -- ) ( F: r2 r1 -- r2 r3 )
   FEXPONENT FOVER FEXPONENT - FSCALE  F2DUP F< IF -1 FSCALE THEN (F-) ;

\ Word set: Floating-point common usage
: FMOD ( -- ) ( F: r1 r2 -- r3 )  \ The exact remainder of r1 by r2, with the sign of r1.
   FABS FDUP F0>  FSWAP IS-FINITE? AND 0= IF FDROP INVALID-RESULT EXIT THEN
   TAKE-FSIGN  BEGIN F2DUP F<= WHILE MOD-STEP REPEAT  FNIP ?FNEGATE ;

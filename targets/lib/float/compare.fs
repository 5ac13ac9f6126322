\ Comparing floats. An order is -1 for less, 0 for equal, 1 for greater, and 2 if there is a NaN.

| 2 EQU UNORDERED

| : PLAIN-ORDER ( ud1 ud2 head2 -- order ) ( F: r1 -- )
   FTAKE @  2DUP AND 0< >R  \ Among negative floats the greater magnitude is the lesser.
   2DUP = IF
      2DROP  ROT 2DUP = IF  2DROP 2DUP = IF R> DROP XOR EXIT THEN  U<  ELSE U> NIP NIP THEN
   ELSE > >R 2DROP 2DROP R> THEN  R> XOR 1 OR ;

BEGIN-THREADED

| : FCOMPARE ( -- order ) ( F: r1 r2 -- )
   OPERANDS IF PLAIN-ORDER EXIT THEN  PUT-BACK  FCLASSES MAX
   DUP ZERO-CLASS = IF F2DROP EXIT THEN
   NAN-CLASS = IF F2DROP UNORDERED ELSE OPERANDS DROP PLAIN-ORDER THEN ;

| : F0COMPARE ( -- order ) ( F: r -- )
   FTAKE DUP FCLASS  DUP NAN-CLASS = IF 2DROP UNORDERED EXIT THEN  IF @ 0< 1 OR ELSE DROP 0 THEN ;

\ Word set: Floating-point
: F< ( -- flag ) ( F: r1 r2 -- ) FCOMPARE 0< ;  \ Whether r1 is less than r2.
: F0< ( -- flag ) ( F: r -- ) F0COMPARE 0< ;  \ Whether r is less than zero.
: F0= ( -- flag ) ( F: r -- ) F0COMPARE 0= ;  \ Whether r is zero, of either sign.
: FMAX ( -- ) ( F: r1 r2 -- r3 ) F2DUP F< IF FNIP ELSE FDROP THEN ;  \ The greater.
: FMIN ( -- ) ( F: r1 r2 -- r3 ) F2DUP F< IF FDROP ELSE FNIP THEN ;  \ The lesser.

\ Word set: Floating-point common usage
: F> ( -- flag ) ( F: r1 r2 -- ) FCOMPARE 1 = ;  \ Whether r1 is greater than r2.
: F= ( -- flag ) ( F: r1 r2 -- ) FCOMPARE 0= ;  \ Whether they are equal. A NaN equals nothing.
: F<> ( -- flag ) ( F: r1 r2 -- ) FCOMPARE 0<> ;  \ Whether they are not equal.
: F<= ( -- flag ) ( F: r1 r2 -- ) FCOMPARE 1 < ;  \ Whether r1 is at most r2.
: F>= ( -- flag ) ( F: r1 r2 -- ) FCOMPARE UNORDERED U< ;  \ Whether r1 is at least r2.
: F0> ( -- flag ) ( F: r -- ) F0COMPARE 1 = ;  \ Whether r is greater than zero.
: F0<> ( -- flag ) ( F: r -- ) F0COMPARE 0<> ;  \ Whether r is not zero.
: F0<= ( -- flag ) ( F: r -- ) F0COMPARE 1 < ;  \ Whether r is at most zero.
: F0>= ( -- flag ) ( F: r -- ) F0COMPARE UNORDERED U< ;  \ Whether r is at least zero.
: F~ABS ( -- flag ) ( F: r1 r2 r3 -- ) F-ROT F- FABS F> ;  \ Whether r1 and r2 differ by less than r3.
: F~REL ( -- flag ) ( F: r1 r2 r3 -- )  \ Whether they differ by less than r3 times the sum of their magnitudes.
   2 FPICK FABS 2 FPICK FABS (F+) F* F~ABS ;

| : SAME-BITS? ( -- flag ) ( F: r1 r2 -- ) OPERANDS DROP FTAKE @ = >R D= R> AND ;

\ Word set: Floating-point extensions
\ Whether r1 and r2 are near: as F~ABS for a positive r3, as F~REL for a negative, and bit for bit for zero.
: F~ ( -- flag ) ( F: r1 r2 r3 -- )
   FDUP F0= IF FDROP SAME-BITS? EXIT THEN  TAKE-FSIGN IF F~REL ELSE F~ABS THEN ;

END-THREADED

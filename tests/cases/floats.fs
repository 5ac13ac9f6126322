\ What tests/libraries/float-test.fs cannot show.

\ case: floats are printed as gforth prints them
\ on: 8080 pdp10
\ with: float.fs
1.5E0 FVALUE HALVES  CREATE ROOTS 2E FSQRT F, 3E FSQRT F,  9E
: MAIN 6 SET-PRECISION  FDEPTH .  HALVES 1E F+ TO HALVES  HALVES F.  ROOTS FLOAT+ F@ F.
   1E3 F. -0.00025E F. 0E F.  PI FS. 1E-100 FS.  12345.678E FE. 0.05E FE.  -1E 0E F/ F.  1E FSIN 8 4 1 F.RDP ;
\ main: 0 2.5 1.73205 1000. -0.00025 0. 3.14159E0 1.00000E-100 12.3457E3 50.0000E-3 -inf 0.8415

\ case: an error at the prompt empties the floating-point stack
\ on: pdp11
\ with: float.fs
\ type: 1E 2E F.S OOPS
\ prints: <2> 1.00000000E0 2.00000000E0
\ prints: OOPS ? undefined word
\ type: FDEPTH . F.
\ prints: 0
\ prints: F. ? float stack underflow

\ case: a marker takes the library's hooks away at build time
\ on: 8080
MARKER M  REQUIRE float.fs  M  CREATE JUNK 12000 ALLOT  JUNK 12000 -1 FILL
: MAIN S" 12 3 +" EVALUATE .  S" 1E0" ['] EVALUATE CATCH . 2DROP ;
\ modes: plain entry
\ main: 15 -13

\ case: a marker takes the library's hooks away at the prompt
\ on: pdp11
MARKER M  REQUIRE float.fs
\ type: M  HERE 12000 -1 FILL
\ type: 12 3 + . 1E0
\ prints: 15
\ prints: 1E0 ? undefined word

\ case: float literals after Patten's numbers
\ on: 8080
\ with: numbers.fs float.fs
1,234 . 1.5E0 F.
\ type: 4,321 . 2.5E0 F.
\ prints: 1234 1.5
\ prints: 4321 2.5

\ case: float literals before Patten's numbers
\ on: 8080
\ with: float.fs numbers.fs
1,234 . 1.5E0 F.
\ type: 4,321 . 2.5E0 F.
\ prints: 1234 1.5
\ prints: 4321 2.5

\ case: floats among host words
\ on: pdp11
\ with: float.fs
HOST  7E FVALUE STEP  3 VALUE N  : NEXT, ( -- ) STEP F,  STEP F2/ TO STEP  N 1+ TO N ;  TARGET
CREATE STEPS NEXT, NEXT,  N CONSTANT COUNTED
: MAIN STEPS FLOAT+ F@ F.  COUNTED . ;
\ modes: plain entry
\ main: 3.5 5

\ case: floats go with Caltech's fractions
\ on: pdp11
\ with: float.fs caltech.fs
\ type: 3E 4E F* F.  0. DCOS D0< .
\ prints: 12. 0

\ case: a small ROM can have a small floating-point stack
\ on: 8080
\ with: --entry MAIN --opt size --rom 0:6K --ram 32K:512
4 EQU FLOATING-STACK  REQUIRE float.fs
: MAIN 2E FSQRT 1000E F* F>S . ;
\ prints: 1414

\ case: floats that a source leaves are warned of
\ on: pdp10
\ with: --opt size
1E
\ says: the source leaves floats on their stack
\ type: FDEPTH .
\ prints: 0  ok

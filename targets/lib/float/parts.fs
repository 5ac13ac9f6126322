\ Looking at the top float, which stays where it is; and the floats that the library needs most.

| 0 EQU ZERO-CLASS   | 1 EQU ORDINARY-CLASS   | 2 EQU INFINITE-CLASS   | 3 EQU NAN-CLASS

| : FCLASS ( addr -- class )
   DUP CELL+ @ IF DROP ORDINARY-CLASS EXIT THEN
   DUP @ EXPONENT-FIELD AND IF CELL+ CELL+ @ INFINITE-CLASS + ELSE DROP ZERO-CLASS THEN ;

| : IS-ORDINARY? ( -- flag ) FTOP CELL+ @ 0< ;
| : IS-NAN? ( -- flag ) FTOP FCLASS NAN-CLASS = ;
| : IS-FINITE? ( -- flag ) FTOP FCLASS INFINITE-CLASS < ;
| : HAS-SIGN? ( -- flag ) FTOP @ 0< ;
| : FEXPONENT ( -- n ) FTOP @ EXPONENT-FIELD AND EXPONENT-BIAS - ;
| : FMANTISSA ( -- ud ) FTOP CELL+ 2@ ;

| : FSCALE ( n -- ) ( F: r -- r*2^n ) IS-ORDINARY? AND FSP @ +! ;
| : ?FNEGATE ( flag -- ) ( F: r1 -- r2 ) IF FNEGATE THEN ;
| : TAKE-FSIGN ( -- negative? ) ( F: r -- |r| ) HAS-SIGN? FABS ;

| : FZERO ( -- ) ( F: -- 0 ) 0 0 FPUSH-SHORT ;
| : FONE ( -- ) ( F: -- 1 ) TOP-BIT [ EXPONENT-BIAS 1+ ] LITERAL FPUSH-SHORT ;
| : FTWO ( -- ) ( F: -- 2 ) TOP-BIT [ EXPONENT-BIAS 2 + ] LITERAL FPUSH-SHORT ;
| : FINFINITY ( -- ) ( F: -- inf ) 0 EXPONENT-FIELD FPUSH-SHORT ;
| : FNAN ( -- ) ( F: -- nan ) 1 0 EXPONENT-FIELD FPUSH ;
| : INVALID-RESULT ( -- ) ( F: r -- nan ) FDROP FNAN ;

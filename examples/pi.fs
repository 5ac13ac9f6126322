\ Digits of pi, by Machin's formula: pi/4 = 4 arctan 1/5 - arctan 1/239.
\    forthmeta run --target pdp11 --opt speed --entry MAIN pi.fs

\ A long number is a row of cells with four digits in each, the whole part first.
10000 CONSTANT RADIX
25 CONSTANT #SHOWN
#SHOWN 3 + CELLS CONSTANT /LONG  \ Two more than are shown, to take the rounding errors.

: LONG ( "name" -- ) /LONG BUFFER: ;
LONG SUM   LONG POWER   LONG TERM

: EACH-CELL ( long -- end start ) /LONG BOUNDS ;
: NONZERO? ( long -- flag ) 0 SWAP EACH-CELL DO I @ OR 1 CELLS +LOOP 0<> ;

: DIVIDE ( divisor long -- )
   0 SWAP EACH-CELL DO  RADIX UM* I @ M+  2 PICK UM/MOD I !  1 CELLS +LOOP 2DROP ;

\ Adds the term, or with a sign of -1 subtracts it.
: ACCUMULATE ( sign -- )
   0  0 /LONG 1 CELLS - DO
      OVER TERM I + @ * +  SUM I + @ +  S>D RADIX FM/MOD  SWAP SUM I + !
   -1 CELLS +LOOP 2DROP ;

: ADD-TERM ( sign odd -- ) POWER TERM /LONG MOVE  TERM DIVIDE  ACCUMULATE ;

\ Adds factor times arctan 1/x to the sum.
: ADD-ARCTAN ( factor x -- )
   >R  POWER /LONG ERASE  DUP ABS POWER !  0< 1 OR  R@ POWER DIVIDE
   1 BEGIN POWER NONZERO? WHILE
      2DUP ADD-TERM  R@ DUP * POWER DIVIDE  SWAP NEGATE SWAP 2 +
   REPEAT 2DROP R> DROP ;

: .DIGITS ( n -- ) 0 <# # # # # #> TYPE ;
: .SUM ( -- ) SUM @ 0 .R ." ."  #SHOWN 0 DO SUM I 1+ CELLS + @ .DIGITS LOOP CR ;

: MAIN ( -- ) SUM /LONG ERASE  16 5 ADD-ARCTAN  -4 239 ADD-ARCTAN  .SUM ;

\ The long number, in which a float is scaled by powers of ten on its way to or from decimal.

\ It is a whole number of several cells, the least first, times 2^LONG-SCALE. It keeps over twice the
\ bits of a float, so that a conversion is rounded only once.
| IEEE-DOUBLE? [IF] 8 [ELSE] 6 [THEN] EQU #LONG
| #LONG CELLS EQU /LONG
| /LONG BUFFER: LONG-NUMBER
| LONG-NUMBER /LONG + CELL - EQU LONG-TOP
| VARIABLE LONG-SCALE
| VARIABLE LONG-LOST  \ Not zero if any set bit has been dropped.

| : CLEAR-LONG ( -- ) LONG-NUMBER /LONG ERASE  0 LONG-SCALE !  0 LONG-LOST ! ;
| : NOTE-LOST ( x -- ) IF 1 LONG-LOST ! THEN ;
| : LONG-CELLS ( -- end start ) LONG-NUMBER /LONG BOUNDS ;
| : LONG-ZERO? ( -- flag ) LONG-CELLS DO I @ IF UNLOOP FALSE EXIT THEN CELL +LOOP TRUE ;

| : LONG*+ ( u addend -- carry ) LONG-CELLS DO  OVER I @ UM* ROT 0 D+  SWAP I !  CELL +LOOP NIP ;
| : LONG/MOD ( u -- rest )
   0  LONG-NUMBER LONG-TOP DO
      I @ SWAP 2DUP OR IF 2 PICK UM/MOD THEN I !
   [ CELL NEGATE ] LITERAL +LOOP NIP ;

| : LONG-DOWN ( new-top -- )
   LONG-NUMBER @ NOTE-LOST  LONG-NUMBER CELL+ LONG-NUMBER [ /LONG CELL - ] LITERAL CMOVE
   LONG-TOP !  CELL-BITS LONG-SCALE +! ;

\ From here on the number must not be zero.
| : LONG-UP ( -- )
   BEGIN LONG-TOP @ 0= WHILE
      LONG-NUMBER DUP CELL+ [ /LONG CELL - ] LITERAL CMOVE>  0 LONG-NUMBER !  CELL-BITS NEGATE LONG-SCALE +!
   REPEAT ;

| : LONG* ( u -- ) 0 LONG*+ ?DUP IF LONG-DOWN THEN ;
| : LONG/ ( u -- ) LONG-UP LONG/MOD NOTE-LOST ;
| : LONG<< ( u -- ) DUP NEGATE LONG-SCALE +!  1 SWAP LSHIFT LONG* ;  \ The scale makes up for it.

| CELL-BITS 3 10 */ EQU TENS-IN-A-CELL
| : TEN-TO-THE ( u1 -- u2 ) 1 SWAP 0 DO 10 * LOOP ;
| : LONG*10^ ( n -- )
   DUP ABS BEGIN ?DUP WHILE
      DUP TENS-IN-A-CELL MIN TUCK - SWAP TEN-TO-THE  2 PICK 0< IF LONG/ ELSE LONG* THEN
   REPEAT DROP ;

| : NORMALIZE-LONG ( -- ) LONG-UP  LONG-TOP @ LEADING-ZEROS LONG<< ;

| : LONG>F ( -- ) ( F: -- r )
   NORMALIZE-LONG  LONG-SCALE @ [ #LONG CELL-BITS * EXPONENT-BIAS + ] LITERAL + FROOM !
   [ #LONG 3 - ] LITERAL 0 DO 0 LONG-DOWN LOOP
   LONG-NUMBER CELL+ 2@ SWAP  LONG-NUMBER @ LONG-LOST @ OR  ROUNDED! ;

| : F>LONG ( -- ) ( F: r -- )  \ The magnitude of an ordinary float.
   CLEAR-LONG  FEXPONENT [ #LONG CELL-BITS * ] LITERAL - LONG-SCALE !  FPOP DROP SWAP LONG-TOP CELL - 2! ;

| 600 EQU MOST-TENS  \ More than takes any long number out of a float's range.
| : SCALE-LONG ( n -- ) MOST-TENS MIN MOST-TENS NEGATE MAX LONG*10^ ;
| : F*10^ ( n -- ) ( F: r1 -- r2 ) IS-ORDINARY? IF  HAS-SIGN? F>LONG SWAP SCALE-LONG LONG>F ?FNEGATE  ELSE DROP THEN ;

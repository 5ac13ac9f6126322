\ What optimizers get wrong.

\ case: R> DROP in a called word
: BAIL R> DROP ;  : A 1 BAIL 2 ;  : B A 3 ;
\ type: B . . DEPTH .
\ prints: 3 1 0  ok

\ case: a word with branches, in line twice
I: CLIP ( n -- n' ) DUP 0< IF DROP 0 EXIT THEN  DUP 9 > IF DROP 9 THEN ;
: A CLIP SWAP CLIP + ;
\ type: -5 20 A . 3 4 A .
\ prints: 9 7  ok

\ case: long branches
: LOTS 150 0 DO S" V @ I + V !" EVALUATE LOOP ; IMMEDIATE  VARIABLE V
: A 0 V !  3 0 DO I IF LOTS THEN LOOP  V @ ;
\ type: A .
\ prints:  450  ok

\ case: single words choose
OPT-SPEED : A 0 10 0 DO I + LOOP ;  OPT-SIZE : B A 1+ ;  OPT-SPEED : C B 2* ;  OPT-DEFAULT
\ type: C .
\ prints:  92  ok

\ case: code in line
\ on: pdp11
ICODE SWAB ( x1 -- x2 )  S ) SWAB,  NEXT,  END-CODE  : A 1+ SWAB 1+ ;
\ type: 1 A .
\ prints:  513  ok

\ case: a device is read each time round a loop
\ on: pdp11
\ with: --entry MAIN --max-steps 1000000
: PUT BEGIN $FF74 @ 128 AND UNTIL $FF76 ! ;  : MAIN 65 PUT 66 PUT 66 PUT ;
\ prints: ABB

\ What tests/libraries and tests/dialects.rs do not show of fig-FORTH and Forth-83.

\ case: fig's errors at the prompt leave the place, and the system goes on
\ on: 8080
\ with: fig.fs --opt size
: OWN 1 3 ?ERROR ;  : QUIET ." quiet " QUIT ;
\ type: : A BEGIN ENDIF ;
\ prints: ENDIF ? MSG # 19 conditionals not paired
\ type: : B IF ;
\ prints: ; ? MSG # 20 definition not finished
\ type: OWN
\ prints: OWN ? MSG # 3
\ type: . . DEPTH .
\ prints: 0 3 0  ok
\ type: ' QUIET CFA ' (ABORT) !  -1 WARNING ! OWN
\ prints: quiet

\ case: fig's COLD keeps what the start-up table says
\ on: pdp11
\ with: fig.fs --opt size
\ type: : KEPT 5 ;  HERE 30 +ORIGIN !  : LOST 6 ;  HEX COLD
\ prints: COLD ? aborted
\ type: KEPT 9 + . -FIND LOST . LATEST ID.
\ prints: 14 0 KEPT  ok

\ case: fig's chain of names comes to an end
\ on: pdp11
\ with: fig.fs --opt size
VOCABULARY OWN IMMEDIATE  OWN DEFINITIONS  : one ;  : TWO ;
: SOME CONTEXT @ @ 4 0 DO DUP ID. PFA LFA @ LOOP DROP ;
\ type: SOME ' EXIT NFA ID.  ' SWAP BEGIN
\ prints: SOME TWO one OWN ;S
\ prints: BEGIN ? compile only

\ case: a structure that is not closed is refused at build time
\ on: pdp11
\ with: fig.fs --opt size
: A IF ;
\ fails: case.fs:4:8: error: MSG # 20: definition not finished

\ case: Forth-83 does not take DO for IF
\ on: pdp11
\ with: forth83.fs --opt size
: A 9 0 DO THEN ;
\ fails: case.fs:4:12: error: unbalanced

\ case: a HOST word cannot hold a dialect's structures
\ on: 8080
\ with: forth83.fs --opt size
HOST : A IF THEN ; TARGET
\ fails: has no thread for this to lay cells in

\ case: a turnkey program reads lines and numbers
\ with: forth83.fs --entry MAIN
: MAIN QUERY BL WORD NUMBER D. DPL ?  PAD 2 EXPECT SPAN ? ;
\ type: 1.25
\ type: abc
\ prints: 125 2
\ prints: 2

\ case: a turnkey program ends at fig's ERROR
\ on: 8080
\ with: fig.fs --entry MAIN
: MAIN 1 23 ?ERROR ." not here" ;
\ prints: MSG # 23 off the screen being edited
\ fails:

\ case: a constant is stored into, a word recurses and a table chooses, in fig-FORTH
\ with: fig.fs
\ modes: entry speed
5 CONSTANT N  : MYSELF LATEST PFA CFA , ; IMMEDIATE
: FIB DUP 2 < IF DROP 1 ELSE DUP 1 - MYSELF SWAP 2 - MYSELF + ENDIF ;
: CHOICE <BUILDS SMUDGE ] DOES> SWAP CELLS + @ EXECUTE ;  CHOICE EITHER FIB MINUS ;
: MAIN 6 ' N !  N 0 EITHER .  N 1 EITHER .  3 ' FIB CFA EXECUTE .  1 2 SP@ @ . SP! ;
\ main: 13 -6 3 2

\ case: EMPTY removes a program's words
\ on: 8080
\ with: forth83.fs --opt size
: A 1 ;  EMPTY  DEFINED A NIP CONSTANT WAS
\ type: : B 2 ; EMPTY DEFINED B NIP . WAS .
\ prints: 0 0  ok

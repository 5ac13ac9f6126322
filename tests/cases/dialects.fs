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
\ modes: entry speed rom-speed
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

\ case: a word runs DOES> on itself, and stores into the body that it then has
\ with: forth83.fs
\ modes: speed rom
: TURN DOES> DUP @ 1 ROT +! ;  TURN  5 IS TURN  TURN CONSTANT FIRST-TURN
: MAIN FIRST-TURN . TURN . TURN . ;
\ main: 5 6 7

\ case: a fig program reads a line into TIB and parses it
\ on: pdp11
\ with: fig.fs --opt size
: ASK TIB @ 80 EXPECT 0 IN ! BL WORD HERE NUMBER D. ;
\ type: ASK
\ type: 123456 7 .
\ prints: 123456 7  ok

\ case: the stack is moved through its addresses at build time
\ on: pdp11 8080
\ with: fig.fs --opt size
: ROTATE SP@ 4 + @ >R  SP@ DUP 2+ 4 CMOVE> DROP R> ;  1 2 3 ROTATE . . .  65 SP@ 1 TYPE DROP
\ prints: 1 3 2 A

\ case: only so much of the stack has addresses at build time
\ on: 8080
\ with: fig.fs --opt size
: DEEP 1000 0 DO I LOOP SP@ ;  DEEP
\ fails: cells of this stack have addresses

\ case: an assembler patches fig's ;CODE
\ on: 8080
\ with: fig.fs --opt size
\ type: : NOTED ." patched" ;  ' NOTED CFA ' ;CODE 10 + !  : MAKER CREATE ;CODE  201 C,
\ prints: patched ok

\ case: fig's ;CODE is the resident assembler's if that is there
\ on: 8080
\ with: assembler.fs fig.fs --opt size
\ type: : SEVEN CREATE ;CODE H POP, B PUSH, B 7 LXI, NEXT, END-CODE  SEVEN S  S .
\ prints: 7  ok

\ case: a comment ends with its line, as at the prompt
\ on: pdp10
\ with: fig.fs --opt size
( never closed
1 . ( closed ) 2 .
\ prints: 1 2

\ case: fig-FORTH leaves room under RT-11 with native code
\ on: pdp11
\ with: fig.fs --board rt11 --opt speed
\ type: UNUSED 16384 U> .
\ prints: 1  ok

\ case: Forth-83 leaves room under CP/M with native code
\ on: 8080
\ with: forth83.fs --board cpm --opt speed
\ type: UNUSED 16384 U> .
\ prints: -1  ok

\ case: the return stack is used through its addresses
\ with: forth83.fs
\ modes: speed
: TOP 5 >R RP@ @  6 RP@ !  R> ;  : LEVEL RP0 @ RP@ - ABS 1 CELLS / ;  : DEEPER LEVEL ;
VARIABLE FRAME  : ESCAPE FRAME @ RP! ;  : INNER ESCAPE 1 . ;  : TRY RP@ FRAME ! INNER 2 . ;
: ALL TOP DEEPER LEVEL - TRY ;  ALL CONSTANT C CONSTANT B CONSTANT A
: MAIN A . B . C .  ALL . . . ;
\ main: 5 6 1 1 6 5

\ case: what is stored far above PAD at build time does not reach the stack
\ on: pdp10
\ with: --opt size
: WIPE 1000 870 DO 0 PAD I + ! LOOP ;  7 WIPE .
\ prints: 7

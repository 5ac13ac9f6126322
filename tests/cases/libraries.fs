\ What the tests in tests/libraries cannot show.

\ case: tasks take turns, also while the console waits
\ with: tasks.fs
TASK ONE  TASK TWO  VARIABLE N
: COUNTER 3 0 DO I . PAUSE LOOP ;  : LETTERS HEX 13 10 DO I . PAUSE LOOP 7 THROW ;
: FOREVER BEGIN 1 N +! PAUSE AGAIN ;  : WAIT 9 0 DO PAUSE LOOP ;
\ type: ' COUNTER ONE ACTIVATE ' LETTERS TWO ACTIVATE 99 WAIT .
\ prints: 0 A 1 B 2 C
\ prints: task ? error 7
\ prints: 99  ok
\ type: ' FOREVER ONE ACTIVATE WAIT ONE SLEEP WAIT N ? ONE WAKE WAIT N ? ONE SLEEP
\ prints: 9 18  ok
\ type: :NONAME ." idle" ; ONE ACTIVATE
\ prints:  ok
\ prints: idle

\ case: levels run on the clock
\ on: pdp11
\ with: priority.fs
VARIABLE A  VARIABLE B  : FAST 1 A +! ;  : SLOW 1 B +!  A @ BEGIN A @ OVER - 2 = UNTIL DROP ;
' FAST 1 LEVEL  ' SLOW 5 LEVEL  : WAIT BEGIN A @ 22 > UNTIL ;
\ type: START-CLOCK WAIT STOP-CLOCK A ? B ? OVERRUNS ?
\ prints: 23 4 0  ok

\ case: the resident assembler recovers from an error
\ with: assembler.fs
\ type: CODE A BEGIN, NEXT, END-CODE
\ prints: END-CODE ? a structure is not closed
\ type: CODE B1 NEXT, END-CODE 4 B1 .
\ prints: 4  ok

\ case: internal words have no heads in the image
\ with: modules.fs
CREATE M1  INTERNAL : A-VERY-LONG-NAME-INDEED ; EXTERNAL MODULE  CREATE M2  : B ;  CREATE M3
\ type: M2 M1 - M3 M2 - < .
\ prints: -1  ok

\ case: modules with short heads
\ with: modules.fs --heads short
\ type: INTERNAL : A 1 ; EXTERNAL : B A ; MODULE B . [DEFINED] A .
\ prints: 1 0  ok

\ case: all the libraries together
\ with: --opt size caltech.fs xed.fs fedit.fs files.fs tasks.fs builds.fs modules.fs numbers.fs gaps.fs
INTERNAL : A 3 0 DO I + LOOP ; EXTERNAL : B 1,000 A ; MODULE
\ type: B . 1 2 < . " tea" "TYPE
\ prints: 1003 1 tea ok

\ case: a turnkey program takes only what it uses of a library
\ with: caltech.fs --entry MAIN
5 CONSTANT N  7 ' N !  : MAIN N 0 DO I . LOOP 1000000. DSQRT D. ;
\ prints: 0 1 2 3 4 5 6 1000

\ case: a marker from build time spares the kernel
MARKER M
\ type: M CREATE JUNK 100 ALLOT JUNK 100 255 FILL S" ok" TYPE
\ prints: ok ok

\ case: a standard number sets DPL
\ with: numbers.fs
: POINTS S" 1.25 2DROP 12. 2DROP DPL @ . 1.25 2DROP 12 DROP DPL @ ." EVALUATE ;
\ type: POINTS
\ prints: 0 -1

\ case: Forth-79's tick gives the thread of a colon definition
\ with: forth79.fs
: TWICE DUP + ;  ' TWICE CONSTANT THREAD  : RUN >R ;
\ type: THREAD ' TWICE = .  THREAD @ FIND DUP = .  4 THREAD RUN .
\ prints: 1 1 8

\ case: Caltech's IMMEDIATE may stand inside a definition
\ with: caltech.fs
\ modes: entry rom-speed
VARIABLE V  : X IMMEDIATE 1 V +! ;  : HOLDER CREATE , ;  : ADDER HOLDER IMMEDIATE DOES> @ V +! ;  2 ADDER Z
: Y X Z ;  : MAIN Y Y V @ .  32772 32764 DO I U. 2 +LOOP ;
\ main: 3 32764 32766 32768 32770

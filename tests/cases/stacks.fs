\ The sizes of the stacks, and what happens at their ends.

\ case: deep recursion
\ modes: no-rom
\ main: 2000 or refused
: DOWN DUP IF 1- RECURSE 1+ THEN ; : MAIN 2000 DOWN . ;

\ case: deep recursion, with room for it
\ with: --return-stack 2100
\ main: 2000
: DOWN DUP IF 1- RECURSE 1+ THEN ; : MAIN 2000 DOWN . ;

\ case: ackermann
\ modes: no-rom
\ main: 509 or refused
: A OVER 0= IF NIP 1+ EXIT THEN  DUP 0= IF DROP 1- 1 RECURSE EXIT THEN  OVER SWAP 1- RECURSE SWAP 1- SWAP RECURSE ;
: MAIN 3 6 A . ;

\ case: underflow
\ main: refused
: MAIN DROP DROP DROP 1 . ;

\ case: recursion in a task
\ with: tasks.fs
\ main: 1275 or refused
TASK T  VARIABLE A  : S DUP IF DUP 1- RECURSE + THEN ;  : JOB 50 S A ! ;
: MAIN ['] JOB T ACTIVATE PAUSE A @ . ;

\ case: a task with room for more
\ with: tasks.fs
\ modes: plain speed rom
\ main: 20100
220 420 SIZED-TASK T  VARIABLE A  : S DUP IF DUP 1- RECURSE + THEN ;  : JOB 200 S A ! ;
: MAIN ['] JOB T ACTIVATE PAUSE A @ . ;

\ case: a task that overflows
\ with: tasks.fs --entry MAIN --opt size
\ fails: return stack overflow in a task: it holds 40 cells
\ fails: called from JOB at case.fs:
TASK OTHER  20 40 SIZED-TASK T  : DOWN DUP IF 1- RECURSE 1+ THEN ;  : JOB PAUSE 50 DOWN ;
: MAIN ['] JOB T ACTIVATE  ['] PAUSE OTHER ACTIVATE  PAUSE PAUSE ;

\ case: a task that underflows
\ with: tasks.fs
\ type: ' JOB T ACTIVATE PAUSE
\ fails: data stack underflow in a task
TASK T  : JOB 2DROP 2DROP CR ;

\ case: an overflow names the stack and the callers
\ with: --entry MAIN --return-stack 100 --opt size
\ fails: return stack overflow: it holds 100 cells
\ fails: called from DOWN at case.fs:6
\ fails: called from MAIN at case.fs:7
: DOWN DUP IF 1- RECURSE 1+ THEN ;
: MAIN KEY? DROP 200 DOWN . ;

\ case: the data stack holds what was asked for
\ with: --entry MAIN --stack 40 --opt size
\ prints: full
: MAIN 40 0 DO I LOOP  2DROP 38 0 DO DROP LOOP ." full" ;

\ case: and no more
\ with: --entry MAIN --stack 40
\ fails: data stack overflow: it holds 40 cells
: MAIN 41 0 DO I LOOP ;

\ case: the return stack underflows
\ with: --entry MAIN
\ fails: return stack underflow
: MAIN R> R> R> 2DROP DROP ;

\ case: the prompt recovers from either end of the data stack
\ with: --stack 50
\ type: : TAKE 20 0 DO DROP LOOP ;
\ type: : GIVE MANY 0 DO I LOOP ;
\ type: DROP
\ type: SWAP .( a) .
\ type: TAKE
\ type: GIVE
\ type: DEPTH .
\ prints: DROP ? stack underflow
\ prints: . ? stack underflow
\ prints: TAKE ? stack underflow
\ prints: GIVE ? stack overflow
\ prints: 0  ok
[TARGET] pdp10 [IF] 55 [ELSE] 80 [THEN] CONSTANT MANY

\ case: an underflow that the prompt would miss
\ type: : SLIP DROP DROP CR 1 2 3 ; SLIP
\ fails: data stack underflow

\ case: a fault in a word from the sources stops a run that nobody attends
\ with: --opt size
\ type: TAKE
\ fails: data stack underflow
\ fails: TAKE at case.fs:
: TAKE DROP DROP CR ;

\ case: the prompt recovers from a library's word that is given too little
\ with: common-usage.fs
\ type: UNDER+
\ type: 1 .
\ prints: UNDER+ ? stack underflow
\ prints: 1  ok

\ case: an endless push at the prompt
\ type: : F BEGIN 1 AGAIN ; F
\ fails: data stack overflow

\ case: a kernel notices by itself that its return stack overflowed
\ on: pdp11 8080
\ with: --no-stack-check --return-stack 50 --opt size
\ type: 60 DOWN DROP
\ type: 45 DOWN .
\ prints: DROP ? stack overflow
\ prints: 45  ok
: DOWN DUP IF 1- RECURSE 1+ THEN ;

\ case: the sizes can be asked for
\ with: --stack 300 --return-stack 200
\ modes: plain speed rom
\ main: 300 200 300
: CELLS? ENVIRONMENT? DROP ;  S" STACK-CELLS" CELLS? CONSTANT BUILT
: MAIN S" STACK-CELLS" CELLS? .  S" RETURN-STACK-CELLS" CELLS? .  BUILT . ;

\ case: the usual sizes are those of a build
\ modes: plain entry rom
\ main: -1 -1
: CELLS? ENVIRONMENT? DROP ;  S" STACK-CELLS" CELLS? CONSTANT BUILT
: MAIN S" STACK-CELLS" CELLS? BUILT = .  S" RETURN-STACK-CELLS" CELLS? BUILT = . ;

\ case: an underflow in a word that the entry calls is not lost in registers
\ main: refused
\ modes: entry speed
: F DROP DROP ;  : MAIN 1 F 2 3 . ;

\ case: nor is one in the entry itself
\ main: refused
\ modes: entry speed
: MAIN DROP 1 2 . ;

\ A round-robin multitasker. A task runs until it does PAUSE or waits for a key.

BEGIN-LIBRARY

\ A task is the next one that is awake, its stack pointer or 0 if it has yet to start, its word, the base and
\ the size of each stack, and then the stacks. The emulators read the bases and sizes through RUNNING-TASK.
\ The ring holds only the tasks that are awake, so put one to sleep before forgetting it.
| : >SAVED-SP ( task -- addr ) CELL+ ;
| : >JOB ( task -- addr ) CELL+ CELL+ ;
| : >DATA-STACK ( task -- addr ) 3 CELLS + ;
| : >RETURN-STACK ( task -- addr ) 5 CELLS + ;
| 7 CELLS EQU /TASK-HEAD
| 4 CELLS EQU /GAP  \ At each end of a stack, so that a fault is found before it does harm.
| 16 EQU LEAST-CELLS
| [TARGET] pdp10 EQU GROW-UP?

| : ZEROS, ( u -- ) HERE OVER ALLOT SWAP ERASE ;

\ Lays a stack, and stores its base and size at addr.
| : STACK, ( cells addr -- )
   >R CELLS  HERE  OVER /GAP + ZEROS,  [ GROW-UP? 0= ] [IF] OVER + [THEN]  R> 2! ;

| : TASK, ( data return -- )
   HERE  /TASK-HEAD /GAP + ZEROS,  TUCK >RETURN-STACK STACK,  >DATA-STACK STACK, ;

| CREATE MAIN-TASK  MAIN-TASK , 0 , 0 , 0 ,  \ It has no base of its own.
| VARIABLE RUNNING-TASK  MAIN-TASK RUNNING-TASK !

| : BEFORE ( task -- task' | 0 )
   MAIN-TASK BEGIN 2DUP @ <> WHILE  @ DUP MAIN-TASK = IF 2DROP 0 EXIT THEN  REPEAT NIP ;

\ Word set: Tasks
: TASK ( "name" -- ) CREATE 100 100 TASK, ;  \ Defines a task, which is asleep, with stacks of 100 cells.
: SIZED-TASK ( data return "name" -- )  \ Like TASK, with so many cells in each stack.
   2DUP MIN LEAST-CELLS < ABORT" a task's stacks need at least 16 cells"
   [ [DEFINED] CALLS-ON-DATA-STACK SPEED? AND ] [IF] TUCK + SWAP [THEN]  CREATE TASK, ;
: SLEEP ( task -- )  \ Takes a task out of the round.
   DUP MAIN-TASK <> IF  DUP BEFORE ?DUP IF OVER @ SWAP ! THEN  THEN DROP ;
: WAKE ( task -- )  \ Puts a task back in the round, to go on where it stopped.
   DUP >JOB @ 0<> OVER BEFORE 0= AND IF  MAIN-TASK 2DUP SWAP ! BEFORE !  ELSE DROP THEN ;

\ Gives a task a word to run from its beginning. It sleeps when that ends or throws.
: ACTIVATE ( xt task -- )
   DUP RUNNING-TASK @ = ABORT" a task cannot activate itself"  TUCK >JOB !  0 OVER >SAVED-SP !  WAKE ;

| FORWARD BEGIN-TASK

: PAUSE ( -- )  \ Lets each other task that is awake run.
   BASE @ HANDLER @ SP0 @ RP@  SP@ RUNNING-TASK @ >SAVED-SP !
   RUNNING-TASK @ @ DUP RUNNING-TASK !  >SAVED-SP @ ?DUP 0= IF BEGIN-TASK THEN
   SP! RP! SP0 ! HANDLER ! BASE ! ;

HOST :NONAME ( -- ) ; TARGET STANDS-IN-FOR PAUSE

: STOP ( -- ) RUNNING-TASK @ SLEEP PAUSE ;  \ Puts the running task to sleep.

| : DO-JOB ( -- )
   DECIMAL  RUNNING-TASK @ >JOB @ CATCH ?DUP IF CR ." task ? " .CODE CR THEN  0 RUNNING-TASK @ >JOB !  STOP ;
| : BEGIN-TASK ( -- )
   RUNNING-TASK @ >DATA-STACK @ SP!  SP@ SP0 !  RUNNING-TASK @ >RETURN-STACK @ RP!  DO-JOB ;

' PAUSE IS IDLE

END-LIBRARY

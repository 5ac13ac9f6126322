\ A round-robin multitasker. A task runs until it does PAUSE or waits for a key.

BEGIN-LIBRARY

\ A task is the next one that is awake, its stack pointer or 0 if it has yet to start, its word, and its
\ stacks. The ring holds only the tasks that are awake, so put one to sleep before forgetting it.
| : >SAVED-SP ( task -- addr ) CELL+ ;
| : >JOB ( task -- addr ) CELL+ CELL+ ;
| 100 CELLS EQU /TASK-STACK
| 3 CELLS EQU /TASK-HEAD

\ Where each stack begins, a little way in from its end.
| [TARGET] pdp10 [IF] 4 CELLS [ELSE] /TASK-STACK 4 CELLS - [THEN] /TASK-HEAD + EQU STACK-BASE

| CREATE MAIN-TASK  MAIN-TASK , 0 ,
| VARIABLE RUNNING  MAIN-TASK RUNNING !

| : BEFORE ( task -- task' | 0 )
   MAIN-TASK BEGIN 2DUP @ <> WHILE  @ DUP MAIN-TASK = IF 2DROP 0 EXIT THEN  REPEAT NIP ;

\ Word set: Tasks
: TASK ( "name" -- ) CREATE  HERE /TASK-STACK 2* /TASK-HEAD + DUP ALLOT ERASE ;  \ Defines a task, which is asleep.
: SLEEP ( task -- )  \ Takes a task out of the round.
   DUP MAIN-TASK <> IF  DUP BEFORE ?DUP IF OVER @ SWAP ! THEN  THEN DROP ;
: WAKE ( task -- )  \ Puts a task back in the round, to go on where it stopped.
   DUP >JOB @ 0<> OVER BEFORE 0= AND IF  MAIN-TASK 2DUP SWAP ! BEFORE !  ELSE DROP THEN ;

\ Gives a task a word to run from its beginning. It sleeps when that ends or throws.
: ACTIVATE ( xt task -- ) DUP RUNNING @ = ABORT" a task cannot activate itself"  TUCK >JOB !  0 OVER >SAVED-SP !  WAKE ;

| FORWARD BEGIN-TASK

: PAUSE ( -- )  \ Lets each other task that is awake run.
   BASE @ HANDLER @ SP0 @ RP@  SP@ RUNNING @ >SAVED-SP !
   RUNNING @ @ DUP RUNNING !  >SAVED-SP @ ?DUP 0= IF BEGIN-TASK THEN
   SP! RP! SP0 ! HANDLER ! BASE ! ;

HOST :NONAME ( -- ) ; TARGET STANDS-IN-FOR PAUSE

: STOP ( -- ) RUNNING @ SLEEP PAUSE ;  \ Puts the running task to sleep.

| : DO-JOB ( -- )
   DECIMAL  RUNNING @ >JOB @ CATCH ?DUP IF CR ." task ? " .CODE CR THEN  0 RUNNING @ >JOB !  STOP ;
| : BEGIN-TASK ( -- )
   RUNNING @ STACK-BASE + SP!  SP@ SP0 !  RUNNING @ STACK-BASE + /TASK-STACK + RP!  DO-JOB ;

' PAUSE IS IDLE

END-LIBRARY

\ Levels of words that the line clock runs, for the bare PDP-11. Each level interrupts those below it.

[TARGET] pdp11 [BOARD] bare AND 0= [IF]
   HOST :NONAME TRUE ABORT" priority.fs is for the PDP-11's bare board" ; EXECUTE TARGET
[THEN]

REQUIRE parts/building.fs
BEGIN-LIBRARY

\ A level is its word, its period, how much of that is left, and whether it is running.
| 6 EQU MOST-LEVELS   | 4 CELLS EQU /LEVEL   | 48 CELLS EQU /LEVEL-STACK
| MOST-LEVELS /LEVEL * BUFFER: LEVELS
| VARIABLE #LEVELS
| : >LEFT ( level -- addr ) CELL+ CELL+ ;
| : >BUSY ( level -- addr ) 3 CELLS + ;

\ Each interrupt that is being served has a data stack of its own.
| MOST-LEVELS 1+ /LEVEL-STACK * BUFFER: LEVEL-STACKS
| VARIABLE FREE-STACK  LEVEL-STACKS MOST-LEVELS 1+ /LEVEL-STACK * + FREE-STACK !

\ Word set: Priority levels
VARIABLE TICKS ( -- addr )        \ Counts the clock's interrupts.
VARIABLE OVERRUNS ( -- addr )     \ Counts the times that a level was due while it was still running.
VARIABLE LEVEL-ERROR ( -- addr )  \ The last code that a level threw.

OCTAL
| 100 EQU CLOCK-VECTOR   | 177546 EQU CLOCK-STATUS   | 340 EQU MASKED

| CODE PRIORITY! ( psw -- )  R -) S )+ MOV,  R -) HERE 6 + # MOV,  RTI,  NEXT,  END-CODE

| : DUE? ( level -- flag ) -1 OVER >LEFT +!  DUP >LEFT @ 0= DUP IF  OVER CELL+ @ ROT >LEFT !  ELSE NIP THEN ;
| : RUN-LEVEL ( level -- )
   TRUE OVER >BUSY !  0 PRIORITY!  DUP >R @ CATCH ?DUP IF LEVEL-ERROR ! THEN  MASKED PRIORITY!  0 R> >BUSY ! ;
| : TICK ( -- )
   1 TICKS +!  LEVELS #LEVELS @ /LEVEL * BOUNDS ?DO
      I DUE? 0= IF LEAVE THEN  I >BUSY @ IF 1 OVERRUNS +! LEAVE THEN  I RUN-LEVEL
   /LEVEL +LOOP ;

| CODE DISMISS ( -- )
   FREE-STACK P /LEVEL-STACK # ADD,
   5 R )+ MOV,  4 R )+ MOV,  3 R )+ MOV,  2 R )+ MOV,  1 R )+ MOV,  0 R )+ MOV,
   | LABEL IGNORE  RTI,
END-CODE
CDATA  | CREATE TICK-THREAD  ' TICK , ' DISMISS ,  IDATA

| LABEL ON-TICK
   R -) 0 MOV,  R -) 1 MOV,  R -) 2 MOV,  R -) 3 MOV,  R -) 4 MOV,  R -) 5 MOV,
   S FREE-STACK P MOV,  FREE-STACK P /LEVEL-STACK # SUB,  IC TICK-THREAD # MOV,  NEXT,
END-CODE

\ An LSI-11 may have no register for its clock, which then always interrupts.
| : CLOCK-STATUS! ( x -- ) 4 @ SWAP  IGNORE 4 !  CLOCK-STATUS !  4 ! ;
DECIMAL

\ Adds a level below the others. It runs after every n runs of the one above, or ticks if it is the first.
: LEVEL ( xt n -- )
   #LEVELS @ MOST-LEVELS = ABORT" too many levels"  DUP 1 < ABORT" a period is at least 1"
   #LEVELS @ /LEVEL * LEVELS + >R  DUP R@ >LEFT !  SWAP R@ 2!  0 R> >BUSY !  1 #LEVELS +! ;
: NO-LEVELS ( -- ) 0 #LEVELS ! ;  \ Removes all levels.
: START-CLOCK ( -- )  \ Lets the line clock interrupt, and run the levels.
   ?RUNNING  MASKED ON-TICK CLOCK-VECTOR 2!  64 CLOCK-STATUS!  0 PRIORITY! ;
: STOP-CLOCK ( -- ) ?RUNNING  MASKED PRIORITY!  0 CLOCK-STATUS! ;  \ Shuts out the clock's interrupts.

END-LIBRARY

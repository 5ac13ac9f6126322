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

\ case: a variable that only a label names is no constant
\ on: pdp11
\ main: 1 2
VARIABLE N  LABEL BUMP  N P INC,  PC RTS,  END-CODE  CODE POKE  BUMP P PC JSR,  NEXT,  END-CODE
: MAIN 2 0 DO POKE N @ . LOOP ;

\ case: a handler that is only in a vector may store into a variable
\ on: pdp11
\ modes: entry speed
\ main: 3
VARIABLE TRAPS  LABEL COUNT-TRAP  TRAPS P INC,  RTI,  END-CODE  COUNT-TRAP 16 !  0 18 !
CODE SPRING  IOT,  NEXT,  END-CODE  : MAIN BEGIN SPRING TRAPS @ 2 > UNTIL  TRAPS @ . ;

\ case: variables in a row are reached from each other
\ main: 7 7
VARIABLE A VARIABLE B  B A - CONSTANT STRIDE
: SET A + ! ;  : MAIN 2 0 DO 7 STRIDE SET B @ . LOOP ;

\ case: a variable is right when a loop throws
\ main: 9 5 -10 3
VARIABLE N  : CLIMB BEGIN 1 N +!  N @ 5 = 9 AND THROW AGAIN ;
: SINK 0 N !  BEGIN 1 N +!  100 N @ 3 - / DROP AGAIN ;
: MAIN ['] CLIMB CATCH . N @ .  ['] SINK CATCH . N @ . ;

\ case: a value is changed through its token
\ main: 1 8
1 VALUE V  : POKE >BODY ! ;  : MAIN V .  8 ['] V POKE  V . ;

\ case: a child's size is changed through its body
\ main: 12 15
: SCALE CREATE , DOES> @ * ;  4 SCALE BY  : MAIN 3 BY .  5 ['] BY >BODY !  3 BY . ;

\ case: a deferred word that never returns still gets its argument
\ main: 5 6 7
DEFER HOOK  : PASS ;  : STOP . 7 THROW ;  ' PASS IS HOOK
: TRY HOOK . ;  : LAST 6 TRY ;  : MAIN 5 TRY  ['] STOP IS HOOK  ['] LAST CATCH . ;

\ case: tokens with different effects
\ main: 3 -4 9
: RUN EXECUTE ;  : NINE 9 ;  : MAIN 1 2 ['] + RUN .  4 ['] NEGATE RUN .  ['] NINE RUN . ;

\ case: a deferred word is called before it is set
\ main: -21 5
DEFER ADD  : SUM + ;  : TRY 2 3 ADD . ;  : MAIN ['] TRY CATCH .  ['] SUM IS ADD  TRY ;

\ case: data is run as code
\ on: pdp11
\ main: 6 4
OCTAL CREATE DROPPER  005724 , 000135 ,  DECIMAL
: RUN EXECUTE ;  : TWICE 2* ;  : MAIN 3 ['] TWICE RUN .  4 5 DROPPER RUN . ;

\ case: an open word keeps its argument for CATCH
\ main: -10 0 8
: MAYBE DUP IF -1 THEN ;  : F 2DUP / MAYBE ;  : MAIN 8 0 ['] F CATCH . . . ;

\ case: a way that throws need not balance
\ main: 20 4
: SIZE CASE 1 OF 10 ENDOF 2 OF 20 ENDOF 4 THROW ENDCASE ;  : BAD 3 SIZE . ;
: MAIN 2 SIZE .  ['] BAD CATCH . ;

\ case: more arguments than registers
\ main: 66 1 2 3 4 5 6 7 8 9 10 11
: SUM + + + + + + + + + + ;  : MANY 11 10 9 8 7 6 5 4 3 2 1 ;  : MAIN MANY SUM .  MANY 11 0 DO . LOOP ;

\ case: a number is not printed in a base that has no digits
\ main: -10 -17
: SHOW BASE ! 5 . ;  : TRY ['] SHOW CATCH DECIMAL NIP . ;  : MAIN 0 TRY 1 TRY ;

\ case: a variable that points to itself
\ main: 7 9
VARIABLE RING  RING RING !
: SELF CREATE HERE CELL+ , 3 , DOES> DUP CELL+ @ SWAP @ ;  SELF BOX
: MAIN 7 RING @ !  RING @ .  9 BOX NIP !  BOX DROP . ;

\ case: code that is assembled when the program runs is no token that it was built with
\ on: pdp11
: ONE 1 ;  : RUN EXECUTE ;  VARIABLE XT
OCTAL : ASSEMBLE HERE XT !  012744 , 7 ,  000135 , ; DECIMAL
: MAIN ['] ONE RUN .  ASSEMBLE XT @ RUN . ;
\ main: 1 7

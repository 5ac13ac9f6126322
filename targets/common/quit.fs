\ The prompt, and what it says about errors.

| VARIABLE MESSAGES  \ A chain: link, code, counted string.

HOST
| : MESSAGE" ( n "text" -- ) CDATA  HERE MESSAGES @ , MESSAGES !  ,  [CHAR] " PARSE STRING,  IDATA ;
TARGET

-1 MESSAGE" aborted"
-3 MESSAGE" stack overflow"
-4 MESSAGE" stack underflow"
-8 MESSAGE" dictionary full"
-9 MESSAGE" bus error"
-10 MESSAGE" division by zero"
-11 MESSAGE" out of range"
-13 MESSAGE" undefined word"
-14 MESSAGE" compile only"
-16 MESSAGE" name missing"
-18 MESSAGE" too long"
-19 MESSAGE" name too long"
-22 MESSAGE" unbalanced structure"
-256 MESSAGE" illegal instruction"
[DEFINED] CONTROL-C [IF] -28 MESSAGE" interrupted" [THEN]
[DEFINED] PARITY-ERROR [IF] -263 MESSAGE" parity error" [THEN]

[DEFINED] .DECIMAL [IF]
   | : .CODE ( n -- ) DUP -2 = IF DROP ABORT-TEXT 2@ TYPE EXIT THEN  ." error " .DECIMAL ;
[ELSE]
   | : .CODE ( n -- ) DUP -2 = IF DROP ABORT-TEXT 2@ TYPE EXIT THEN
      ." error "  BASE @ DECIMAL SWAP S>D D>TEXT TYPE BASE ! ;
[THEN]

| : .REASON ( n -- )
   MESSAGES BEGIN @ DUP WHILE
      2DUP CELL+ @ = IF NIP CELL+ CELL+ COUNT TYPE EXIT THEN
   REPEAT DROP .CODE ;

TURNKEY? [IF]
   | /TIB BUFFER: TIB
   | : GIVE-UP ( n -- ) CR .CODE CR FAIL ;  ' GIVE-UP IS UNCAUGHT
[ELSE]
   | : TIB ( -- c-addr ) LIMIT @ /TIB - ;  /TIB #HIGH !
[THEN]

\ A line that fills the buffer may have lost its end, so none of it is run.
| : QUERY ( -- )
   TIB DUP /TIB ACCEPT  2DUP 0 SOURCE!
   /TIB = IF PARSE-NAME LAST-NAME 2! -18 THROW THEN DROP ;

| : PROMPT ( -- ) STATE @ IF ."  compiled" ELSE ."  ok" THEN CR ;
| : ABANDON ( -- ) UNFINISHED @ ?DUP IF DP ! THEN  0 UNFINISHED !  0 #OPEN !  POSTPONE [ ;

\ A return stack that grows downward overflows into the data stack, and the machine may well go on. So a
\ cell near its end is given its own address before each line, and must still hold it afterwards.
[DEFINED] BLOCK [DEFINED] /MARGIN 0= AND [IF]
   | : CANARY ( -- addr ) SP0 @ [ 8 CELLS ] LITERAL + ;
   | : RUN-LINE ( i*x -- j*x ) CANARY DUP !  INTERPRET  CANARY DUP @ = 0= -3 ?THROW ;
[ELSE]
   HOST | : RUN-LINE ( compiled: i*x -- j*x ) POSTPONE INTERPRET ; IMMEDIATE TARGET
[THEN]

| FORWARD RECOVER
| : LISTEN ( -- )
   RP0 @ RP!  0 HANDLER !  [ TURNKEY? ] [IF] ['] RECOVER IS UNCAUGHT [THEN]  ABANDON
   BEGIN QUERY RUN-LINE PROMPT AGAIN ;

| : RECOVER ( i*x n -- ) >R SP0 @ SP!  CR LAST-NAME 2@ TYPE ."  ? " R> .REASON CR  LISTEN ;
TURNKEY? 0= [IF] ' RECOVER IS UNCAUGHT [THEN]  \ A library may put its own word before it.

\ Word set: Core
: QUIT ( -- ) ABANDON PROMPT LISTEN ;  \ Goes back to the prompt, and keeps the data stack.

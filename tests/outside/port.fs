\ Uses the words that the port has in machine code or in derived.fs, at their edges.
: WITH ( n "name" -- ) CREATE ,  DOES> @ ;   7 WITH SEVEN   3 VALUE V   DEFER D   ' SEVEN IS D
CREATE TEXT 8 ALLOT
: LOOPS ( -- ) 2 0 DO 0 4 DO J I + . -2 +LOOP LOOP  0 0 ?DO 9 . LOOP  9 0 DO I 1 = IF LEAVE THEN I . LOOP ;
: NUMBERS ( -- ) -1 -1 UM* D.  -7 2 /MOD . .  -32768 1 < .  1 15 LSHIFT 3 RSHIFT .  65535. 1. D+ D. ;
: STRINGS ( -- ) TEXT 8 [CHAR] - FILL  S" abc" TEXT SWAP CMOVE  TEXT TEXT 2 + 3 CMOVE>  TEXT 8 TYPE SPACE ;
: STACKS ( -- ) 1 2 2>R 2R@ . . 2R> . .  4 5 6 2 PICK . 2DROP DROP  DEPTH .  1 0 ['] / CATCH . 2DROP ;
: MAIN ( -- ) LOOPS NUMBERS STRINGS STACKS  D .  5 TO V V . ;

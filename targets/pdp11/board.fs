\ What the boards share, once they have the subroutine PUT, which prints R0, or the macro PUT, for it. Octal.

[DEFINED] PUT [IF]  HOST ALSO ASSEMBLER  | : PUT, ( -- ) PUT P PC JSR, ;  PREVIOUS TARGET  [THEN]

\ Word set: Core
CODE EMIT ( char -- )  0 S )+ MOV,  PUT,  NEXT,
CODE TYPE ( c-addr u -- )
   T S )+ MOV,  TT S )+ MOV,
   T TST,  NE IF,  BEGIN,  0 B TT )+ MOV,  PUT,  T LOOP,  THEN,  NEXT,
END-CODE

\ Whether the stacks are sized at start-up, to the memory that is found.
| ROM? SIZED-STACKS? OR 0= EQU MEASURED-STACKS?
MEASURED-STACKS? [IF]  \ What MEASURE, will find, if the machine has the memory that the build was told of.
   | RAM-LAST 10 RSHIFT 337 MIN  40 + 2* EQU DATA-CELLS
   | DATA-CELLS EQU RETURN-CELLS
[THEN]

HOST ALSO ASSEMBLER
\ Leaves in R0 200 bytes and a 64th of the address in S: four times 40 more than its high byte.
| : MEASURE, ( -- ) 0 S MOV,  0 B CLR, 0 SWAB,  0 40 # ADD,  0 ASL, 0 ASL, ;

\ Sets up the stacks below the address in S, and starts Forth. From the top down lie the return stack,
\ the data stack and LIMIT. R0 is the size of each in turn.
| : LAUNCH, ( -- )
   R S MOV,  RP0 P S MOV,
   MEASURED-STACKS? IF MEASURE, ELSE 0 /RETURN-STACK # MOV, THEN
   S 0 SUB,  SP0 P S MOV,
   /DATA-STACK /RETURN-STACK - IF 0 /DATA-STACK # MOV, THEN
   0 S SUB, 0 NEG,  LIMIT P 0 MOV,
   IC BOOT-THREAD # MOV,  NEXT, ;

\ Leaves a trap by throwing the code in R0. S may be what caused it, so THROW gets another.
| : THROW-FROM-TRAP, ( -- ) S LIMIT P MOV,  S 40 # ADD,  S -) 0 MOV,  R ) ['] THROW # MOV,  RTI, ;
PREVIOUS TARGET

\ What the boards share, once they have the subroutine PUT, which prints R0. Octal.

\ Word set: Core
CODE EMIT ( char -- )  0 S )+ MOV,  PUT P PC JSR,  NEXT,
CODE TYPE ( c-addr u -- )
   T S )+ MOV,  TT S )+ MOV,
   T TST,  NE IF,  BEGIN,  0 B TT )+ MOV,  PUT P PC JSR,  T LOOP,  THEN,  NEXT,
END-CODE

HOST ALSO ASSEMBLER
\ Sets up the stacks below the address in S, and starts Forth. Each gets 200 bytes and a 64th of
\ that address, so that a small machine keeps room for its dictionary.
| : LAUNCH, ( -- )
   R S MOV,  RP0 P S MOV,
   \ R0 is the size of a stack: the high byte of S is a 256th, and four times 40 more than that is wanted.
   ROM? IF 0 /ROM-STACK # MOV, ELSE 0 S MOV,  0 B CLR, 0 SWAB,  0 40 # ADD,  0 ASL, 0 ASL, THEN
   \ The data stack begins that far below the return stack, and LIMIT is as far below again.
   S 0 SUB,  SP0 P S MOV,  0 S SUB, 0 NEG,  LIMIT P 0 MOV,
   IC BOOT-THREAD # MOV,  NEXT, ;

\ Leaves a trap by throwing the code in R0. S may be what caused it, so THROW gets another.
| : THROW-FROM-TRAP, ( -- ) S LIMIT P MOV,  S 40 # ADD,  S -) 0 MOV,  R ) ['] THROW # MOV,  RTI, ;
PREVIOUS TARGET

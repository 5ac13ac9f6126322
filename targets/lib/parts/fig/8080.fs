\ fig-FORTH's primitives for the 8080. parts/fig/primitives.fs says what they do.

| LABEL ONE-IF-ZERO   1 SUI,
| LABEL ONE-IF-CARRY  A 0 MVI,  B A MOV,  RAL,  C A MOV,  NEXT,  END-CODE

CODE 0=  ZERO?,  ONE-IF-ZERO JMP,
CODE 0<  A B MOV,  RAL,  ONE-IF-CARRY JMP,
CODE =  H POP,  A L MOV,  C XRA,  L A MOV,  A H MOV,  B XRA,  L ORA,  ONE-IF-ZERO JMP,
CODE <  H POP,  BELOW?, SIGNED,  RAL,  ONE-IF-CARRY JMP,
CODE >  H POP,  ABOVE?, SIGNED,  RAL,  ONE-IF-CARRY JMP,
CODE U<  H POP,  BELOW?,  ONE-IF-CARRY JMP,

CODE BRANCH  XCHG,  E M MOV,  H INX,  D M MOV,  H DCX,  D DAD,  STEP,
CODE 0BRANCH  ZERO?,  B POP,  DIALECT' BRANCH JZ,  SKIP-CELL,
END-CODE

\ HL points to the last byte of the loop's frame, and the sign flag says whether to go round again.
| LABEL REPEAT-IF-MINUS  DIALECT' BRANCH JM,  D INX,  D INX,  H INX,  RP SHLD,  NEXT JMP,  END-CODE

CODE (LOOP)
   RP LHLD,  M INR,  A M MOV,  H INX,  Z IF, M INR, THEN,
   H INX,  M SUB,  H DCX,  A M MOV,  H INX,  H INX,  M SBB,  REPEAT-IF-MINUS JMP,
CODE (+LOOP)
   RP LHLD,  A M MOV,  C ADD,  M A MOV,  C A MOV,  H INX,  A M MOV,  B ADC,  M A MOV,
   H INX,  A C MOV,  M SUB,  C A MOV,  H DCX,  A M MOV,  H INX,  H INX,  M SBB,  \ A and C hold index - limit.
   B INR,  B DCR,  MI IF,  B A MOV,  B DCX,  A B MOV,  CMA,  THEN,                \ A step down negates that.
   A ORA,  B POP,  REPEAT-IF-MINUS JMP,
CODE LEAVE
   RP LHLD,  A M MOV,  H INX,  H INX,  M A MOV,  H DCX,  A M MOV,  H INX,  H INX,  M A MOV,  NEXT JMP,
END-CODE

\ Subroutines for native code. Arguments and results are in HL, DE and BC, the deepest first.
\ The mask after each has a bit for each of those that it changes.

| CREATE SPARE  SPARE-CELLS CELLS ALLOT
SPARE 0 NATIVE-CODE

\ Both shifts first cut the count down to 16 at most.
| LABEL (LSHIFT)
   A E MOV,  $F0 ANI,  D ORA,  NZ IF, E 16 MVI, THEN,  E INR,  BEGIN,  E DCR,  RZ,  H DAD,  AGAIN,
END-CODE  (LSHIFT) 3 STANDS-FOR LSHIFT

| LABEL (RSHIFT)
   A E MOV,  $F0 ANI,  D ORA,  NZ IF, E 16 MVI, THEN,  E INR,
   BEGIN,  E DCR,  RZ,  A XRA,  H ORA,  RAR,  H A MOV,  A L MOV,  RAR,  L A MOV,  AGAIN,
END-CODE  (RSHIFT) 3 STANDS-FOR RSHIFT

| LABEL (*)  \ The smaller factor is the multiplier, and most often fits a byte.
   A E MOV,  L SUB,  A D MOV,  H SBB,  C IF, XCHG, THEN,
   A H MOV,  A ORA,  A L MOV,  Z IF,  L H MOV,  ADD-PRODUCT JMP,  THEN,
   B PUSH,  HL>TOP,  MULTIPLY CALL,  B POP,  RET,
END-CODE  (*) 3 STANDS-FOR *

| LABEL (FILL)  \ Four bytes to a round.
   \ Single bytes, until the count is a multiple of four.
   BEGIN,  A E MOV,  3 ANI,  NZ WHILE,  M C MOV,  H INX,  E DCR,  REPEAT,
   \ A counts down the low byte of one less than the count, and D how often that borrows.
   A E MOV,  D ORA,  RZ,  D DCX,  D INR,  A E MOV,
   BEGIN,
      BEGIN,  M C MOV,  H INX,  M C MOV,  H INX,  M C MOV,  H INX,  M C MOV,  H INX,  4 SUI,  C UNTIL,
   D LOOP,  RET,
END-CODE  (FILL) 7 STANDS-FOR FILL

\ SBB A spreads the borrow from the low byte.
| LABEL NEGATE-HL  A XRA,  L SUB,  L A MOV,  A SBB,  H SUB,  H A MOV,  RET,  END-CODE

| LABEL (/MOD)
   A D MOV,  E ORA,  Z IF, -10 THROW, THEN,
   \ Keeps the sign of the quotient, and that of the dividend, which the remainder takes.
   A H MOV,  D XRA,  PSW PUSH,  A H MOV,  A ORA,  PSW PUSH,  NEGATE-HL CM,
   \ DE is the magnitude of the dividend, and BC minus that of the divisor.
   XCHG,  A H MOV,  A ORA,  NEGATE-HL CP,  HL>TOP,  H 0 LXI,
   A D MOV,  D E MOV,  BYTE-QUOTIENT CALL,  E A MOV,  A D MOV,  D E MOV,  BYTE-QUOTIENT CALL,  E A MOV,
   PSW POP,  NEGATE-HL CM,  XCHG,  PSW POP,  NEGATE-HL CM,  XCHG,  RET,
END-CODE  (/MOD) 7 STANDS-FOR /MOD

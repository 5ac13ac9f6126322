\ Subroutines for native code. Arguments and results are in HL, DE and BC, the deepest first.
\ The mask after each has a bit for each of those that it changes.

| CREATE SPARE  SPARE-CELLS CELLS ALLOT
SPARE 0 NATIVE-CODE  RP NATIVE-RETURN-STACK
| LABEL (NEXT)  NEXT,  END-CODE  (NEXT) NATIVE-NEXT
| -1 EQU NATIVE-EXCEPTIONS  \ There is an exceptions.fs beside this file.

| LABEL (THROW)  HL>TOP,  ' THROW JMP,  END-CODE  (THROW) 0 STANDS-FOR THROW

\ Both shifts first cut the count down to 16 at most.
| LABEL (LSHIFT)
   A E MOV,  $F0 ANI,  D ORA,  NZ IF, E 16 MVI, THEN,  E INR,  BEGIN,  E DCR,  RZ,  H DAD,  AGAIN,
END-CODE  (LSHIFT) 3 STANDS-FOR LSHIFT

| LABEL (RSHIFT)
   A E MOV,  $F0 ANI,  D ORA,  NZ IF, E 16 MVI, THEN,  E INR,
   BEGIN,  E DCR,  RZ,  A XRA,  H ORA,  RAR,  H A MOV,  A L MOV,  RAR,  L A MOV,  AGAIN,
END-CODE  (RSHIFT) 3 STANDS-FOR RSHIFT

| LABEL (*)  \ The smaller factor is the multiplier, and most often fits a byte.
   A L MOV,  E SUB,  A H MOV,  D SBB,  C IF, XCHG, THEN,
   A D MOV,  A ORA,  NZ IF,  B PUSH,  HL>TOP,  MULTIPLY CALL,  B POP,  RET,  THEN,
   \ The multiplier leaves A at the bottom while HL doubles. DE is the sum, and is added to at each 1.
   E ORA,  E D MOV,  Z IF,  XCHG,  RET,  THEN,  RAR,  NC IF,
   BEGIN,  BEGIN,  H DAD,  A ORA,  RAR,  C UNTIL,  SWAP THEN,  XCHG,  D DAD,  A ORA,  RZ,  XCHG,  AGAIN,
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

| LABEL (CMOVE)  TIMES,  A M MOV,  D STAX,  H INX,  D INX,  COUNTED,  RET,  END-CODE  (CMOVE) 7 STANDS-FOR CMOVE

| LABEL (CMOVE>)
   B DAD,  XCHG,  B DAD,  TIMES,  H DCX,  D DCX,  D LDAX,  M A MOV,  COUNTED,  RET,
END-CODE  (CMOVE>) 7 STANDS-FOR CMOVE>

| LABEL (DIFFER)
   TIMES,  D LDAX,  M CMP,  NZ IF,  H 1 LXI,  RET,  THEN,  H INX,  D INX,  COUNTED,  TOP>HL,  RET,
END-CODE  (DIFFER) 7 STANDS-FOR DIFFER

| LABEL (UM*)  \ Adds the products with each byte of HL, the second a byte further up.
   A L MOV,  C H MOV,  BYTE-PRODUCT CALL,  H PUSH,  H A MOV,  A C MOV,  C H MOV,  BYTE-PRODUCT CALL,
   D POP,  B C MOV,  C D MOV,  B DAD,  0 ACI,
   D A MOV,  A E MOV,  E H MOV,  H L MOV,  L A MOV,  RET,
END-CODE  (UM*) 7 STANDS-FOR UM*

HOST ALSO ASSEMBLER
| : QUOTIENT-BIT, ( -- ) H DAD,  RAL,  C CMP,  NC IF,  C SUB,  L INR,  THEN, ;
PREVIOUS TARGET

\ Divides A and the top of HL by C, which is below 128. Eight bits of the quotient come into L.
| LABEL SHORT-QUOTIENT
   D 2 MVI,  BEGIN,  QUOTIENT-BIT, QUOTIENT-BIT, QUOTIENT-BIT, QUOTIENT-BIT,  D LOOP,  RET,
END-CODE

| LABEL DIVIDE-DOUBLE
   A B MOV,  A ORA,  Z IF,  C ORA,  P IF,
      \ If the high byte of the quotient is zero, the dividend moves up a byte at once.
      A E MOV,  A ORA,  Z IF,  A H MOV,  C CMP,  LO IF,  H L MOV,  L B MOV,  AHEAD,  SWAP THEN,  A XRA,  SWAP THEN,
      SHORT-QUOTIENT CALL,  THEN,  SHORT-QUOTIENT CALL,  XCHG,  L A MOV,  H B MOV,  RET,
   THEN, THEN,
   A XRA,  C SUB,  C A MOV,  A SBB,  B SUB,  B A MOV,  XCHG,
   A D MOV,  D E MOV,  BYTE-QUOTIENT CALL,  E A MOV,  A D MOV,  D E MOV,  BYTE-QUOTIENT CALL,  E A MOV,  RET,
END-CODE  DIVIDE-DOUBLE 7 STANDS-FOR UNCHECKED-UM/MOD

| LABEL (UM/MOD)
   A E MOV,  C SUB,  A D MOV,  B SBB,  DIVIDE-DOUBLE JC,
   H -11 LXI,  ZERO?,  Z IF, H INX, THEN,  (THROW) JMP,
END-CODE  (UM/MOD) 7 STANDS-FOR UM/MOD

| LABEL DIVIDE
   \ Keeps the sign of the quotient, and that of the dividend, which the remainder takes.
   A H MOV,  D XRA,  PSW PUSH,  A H MOV,  A ORA,  PSW PUSH,  NEGATE-HL CM,
   XCHG,  A H MOV,  A ORA,  NEGATE-HL CM,  HL>TOP,  XCHG,  D 0 LXI,  DIVIDE-DOUBLE CALL,
   PSW POP,  NEGATE-HL CM,  XCHG,  PSW POP,  NEGATE-HL CM,  XCHG,  RET,
END-CODE  DIVIDE 7 STANDS-FOR UNCHECKED-/MOD

| LABEL (/MOD)  A D MOV,  E ORA,  DIVIDE JNZ,  H -10 LXI,  (THROW) JMP,  END-CODE  (/MOD) 7 STANDS-FOR /MOD

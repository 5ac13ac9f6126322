\ Shifting, multiplying and dividing. No code here tests parity, which a Z80 sets differently.

| LABEL SHIFT-COUNT  \ Cuts the count in BC down to 16 at most, and leaves one more than that in C.
   A C MOV,  $F0 ANI,  B ORA,  NZ IF, C 16 MVI, THEN,  C INR,  RET,
END-CODE

| LABEL ADD-PRODUCT  \ Adds DE * A to HL, in as many rounds as A has bits.
   BEGIN,  A ORA,  RZ,  RAR,  C IF, D DAD, THEN,  XCHG,  H DAD,  XCHG,  AGAIN,
END-CODE

| LABEL MULTIPLY  \ HL = DE * BC, with the smaller for the multiplier.
   A E MOV,  C SUB,  A D MOV,  B SBB,  C IF,  XCHG,  D B MOV,  E C MOV,  HL>TOP,  THEN,
   \ The high byte of BC counts 256 times, so it multiplies the low byte of DE moved up.
   H 0 LXI,  A B MOV,  A ORA,  NZ IF,  D PUSH,  D E MOV,  E L MOV,  ADD-PRODUCT CALL,  D POP,  THEN,
   A C MOV,  ADD-PRODUCT JMP,
END-CODE

| LABEL BYTE-PRODUCT  \ A and HL = DE * A. The multiplier leaves A at the top as the product comes in.
   H 0 LXI,  A ORA,  RZ,
   B 8 MVI,  BEGIN,  H DAD,  RAL,  C IF,  D DAD,  0 ACI,  THEN,  B LOOP,  RET,
END-CODE

| LABEL BYTE-QUOTIENT  \ Divides HL and A by minus BC. The quotient is left in A, the remainder in HL.
   \ Long division: the byte leaves A at the top as the quotient comes in. The divisor goes in if the shift
   \ carried, or if adding minus BC does.
   E A MOV,  H ORA,  L ORA,  RZ,  A E MOV,  E 8 MVI,
   BEGIN,
      H DAD,
      C IF,  A ADD,  C IF, H INX, THEN,  B DAD,  A INR,
      ELSE,  A ADD,  C IF, H INX, THEN,  H PUSH,  B DAD,  C IF, XTHL, A INR, THEN,  H POP,
      THEN,
   E LOOP,
   RET,
END-CODE

\ Word set: Core
CODE LSHIFT ( x1 u -- x2 )
   SHIFT-COUNT CALL,  H POP,  BEGIN,  C DCR,  PUT-HL JZ,  H DAD,  AGAIN,
CODE RSHIFT ( x1 u -- x2 )
   \ Eight places at once by moving a byte, and then one to a round.
   SHIFT-COUNT CALL,  H POP,  A C MOV,  9 CPI,  NC IF,  8 SUI,  C A MOV,  L H MOV,  H 0 MVI,  THEN,
   BEGIN,  C DCR,  PUT-HL JZ,  A XRA,  H ORA,  RAR,  H A MOV,  A L MOV,  RAR,  L A MOV,  AGAIN,
CODE * ( n1 n2 -- n3 )  H POP,  D PUSH,  XCHG,  MULTIPLY CALL,  D POP,  PUT-HL JMP,
CODE UM* ( u1 u2 -- ud )
   \ Two products of 24 bits: u1 times the low byte of u2, and times its high byte.
   H POP,  D PUSH,  XCHG,  A C MOV,  C B MOV,  BYTE-PRODUCT CALL,
   H PUSH,  H A MOV,  A C MOV,  C H MOV,  BYTE-PRODUCT CALL,
   \ The second is worth 256 times as much, so it is added to the upper two bytes of the first.
   D POP,  B C MOV,  C D MOV,  B DAD,  0 ACI,
   B A MOV,  C H MOV,  H L MOV,  L E MOV,  D POP,  H PUSH,  NEXT JMP,
CODE UM/MOD ( ud u -- rem quot )
   ZERO?,  Z IF, -10 THROW, THEN,
   \ The quotient fits a cell only if the high cell is below the divisor.
   H POP,  BELOW?,  NC IF, -11 THROW, THEN,
   \ BC becomes minus the divisor, since the machine can only add pairs.
   A XRA,  C SUB,  C A MOV,  A SBB,  B SUB,  B A MOV,
   \ The low cell comes into DE in place of the thread. Each of its bytes gives a byte of the quotient.
   XCHG,  XTHL,  XCHG,  A D MOV,  D E MOV,  BYTE-QUOTIENT CALL,
   E A MOV,  A D MOV,  D E MOV,  BYTE-QUOTIENT CALL,
   B D MOV,  C A MOV,  D POP,  H PUSH,  NEXT JMP,

\ Word set: Double
CODE D+ ( d1 d2 -- d3 )
   \ Adds the high cells into BC and then the low ones, whose carry adds one to BC.
   H POP,  XCHG,  XTHL,  B DAD,  HL>TOP,  H POP,  XTHL,  D DAD,  D POP,  H PUSH,  ' 1+ JC,  NEXT JMP,
END-CODE

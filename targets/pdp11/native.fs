\ Subroutines for native code. Arguments and results are in R0, R1 and R2, the deepest first.
\ The mask after each has a bit for each of those that it changes.

OCTAL

0 FEATURES NATIVE-CODE

| LABEL (LSHIFT)
   T TST,  NE IF,  BEGIN,  0 ASL,  NE IF,  SWAP T LOOP,  THEN,  THEN,  PC RTS,
END-CODE  (LSHIFT) 3 STANDS-FOR LSHIFT

| LABEL (RSHIFT)
   T TST,  NE IF,  BEGIN,  CLC, 0 ROR,  NE IF,  SWAP T LOOP,  THEN,  THEN,  PC RTS,
END-CODE  (RSHIFT) 3 STANDS-FOR RSHIFT

| LABEL (*)  \ One round for each bit of the smaller factor.
   TT 0 MOV,  TT T CMP,  HI IF,  TT T MOV,  T 0 MOV,  THEN,  0 CLR,
   \ The carry is clear here, so T is positive from now on and ASR brings in zeros.
   T ROR,  BEGIN,  CS IF, 0 TT ADD, THEN,  TT ASL,  T ASR,  EQ UNTIL,  CS IF, 0 TT ADD, THEN,  PC RTS,
END-CODE  (*) 7 STANDS-FOR *

| LABEL (FILL)  \ Four bytes to a round.
   \ First the one byte and the two bytes that the low bits of the count ask for.
   T ASR,  CS IF,  0 )+ B TT MOV,  THEN,  T 100000 # BIC,
   T ASR,  CS IF,  0 )+ B TT MOV,  0 )+ B TT MOV,  THEN,
   T TST,  NE IF,
      BEGIN,  0 )+ B TT MOV,  0 )+ B TT MOV,  0 )+ B TT MOV,  0 )+ B TT MOV,  T LOOP,
   THEN,  PC RTS,
END-CODE  (FILL) 7 STANDS-FOR FILL

| LABEL (/MOD)
   TT T MOV,  EQ IF, #-10 THROW, THEN,
   +EIS HAS? [IF]  \ The one quotient that does not fit is the dividend itself.
      \ DIV leaves the quotient in R0 and the remainder in T, so they change places.
      T 0 MOV,  0 SXT,  -1 # TT CMP,  EQ IF,  T NEG,  0 CLR,  PC RTS,  THEN,
      TT 0 DIV,  TT 0 MOV,  0 T MOV,  T TT MOV,
   [ELSE]  \ The divisor is doubled up to the dividend, so a small quotient takes few rounds.
      \ Keeps both signs on the stack, and divides the magnitudes. R3 counts the doublings.
      R -) T MOV,  MI IF, TT NEG, THEN,  R -) 0 MOV,  MI IF, 0 NEG, THEN,  T CLR,  3 CLR,
      BEGIN,  3 INC,  0 TT CMP,  LO WHILE,  TT ASL,  REPEAT,
      BEGIN,  T ASL,  TT 0 CMP,  HS IF,  0 TT SUB,  T INC,  THEN,  CLC, TT ROR,  3 LOOP,
      \ The remainder takes the sign of the dividend, and the quotient both signs.
      R )+ TST,  MI IF,  0 NEG,  T NEG,  THEN,  R )+ TST,  MI IF, T NEG, THEN,
   [THEN]  PC RTS,
END-CODE  (/MOD) 17 STANDS-FOR /MOD

DECIMAL

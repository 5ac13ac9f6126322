\ Subroutines for native code. Arguments and results are in R0, R1 and R2, the deepest first.
\ The mask after each has a bit for each of those that it changes.

OCTAL

0  +SOB HAS? WITH-SOB AND  +EIS HAS? WITH-EIS AND OR  NATIVE-CODE
| LABEL (NEXT)  NEXT,  END-CODE  (NEXT) NATIVE-NEXT
| -1 EQU NATIVE-EXCEPTIONS  \ There is an exceptions.fs beside this file.

| LABEL (THROW)  S -) 0 MOV,  ' THROW @# JMP,  END-CODE  (THROW) 0 STANDS-FOR THROW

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

| LABEL (CMOVE)
   TT TST,  NE IF,  BEGIN,  T )+ B 0 )+ MOV,  TT LOOP,  THEN,  PC RTS,
END-CODE  (CMOVE) 7 STANDS-FOR CMOVE

| LABEL (CMOVE>)
   0 TT ADD,  T TT ADD,  TT TST,  NE IF,  BEGIN,  T -) B 0 -) MOV,  TT LOOP,  THEN,  PC RTS,
END-CODE  (CMOVE>) 7 STANDS-FOR CMOVE>

| LABEL (DIFFER)  \ Gives how many characters were left when two differed.
   TT TST,  NE IF,  BEGIN,  T )+ B 0 )+ CMP,  EQ IF,  SWAP TT LOOP,  THEN,  THEN,  0 TT MOV,  PC RTS,
END-CODE  (DIFFER) 7 STANDS-FOR DIFFER

+EIS HAS? [IF]
| LABEL (M*)  TT 0 MOV,  T TT MUL,  0 3 MOV,  T TT MOV,  PC RTS,  END-CODE  (M*) 17 STANDS-FOR M*

| LABEL (UM*)  \ MUL is signed, so it takes a factor with its top bit set for 200000 less.
   TT 0 MOV,  T TT MUL,  0 TST,  MI IF, TT T ADD, THEN,  T TST,  MI IF, TT 0 ADD, THEN,
   0 3 MOV,  T TT MOV,  PC RTS,
END-CODE
[ELSE]
| LABEL (UM*)  \ The multiplier leaves T at the top as the product comes in.
   TT 0 MOV,  0 CLR,  3 20 # MOV,
   BEGIN,  0 ASL, T ROL,  CS IF, 0 TT ADD, T ADC, THEN,  3 LOOP,  PC RTS,
END-CODE
[THEN]  (UM*) 17 STANDS-FOR UM*

HOST ALSO ASSEMBLER
\ Divides and returns, if both the divisor and the quotient are small enough for the signed DIV.
| : TRY-DIV, ( -- )
   +EIS HAS? IF
      3 TT MOV,  3 ASR,  PL IF,  3 T CMP,  LO IF,
         3 0 MOV,  0 TT MOV,  TT T MOV,  0 TT DIV,  0 3 MOV,  T TT MOV,  PC RTS,
      THEN, THEN,
   THEN ;
PREVIOUS TARGET

| LABEL DIVIDE-BY-BITS  \ The quotient comes into R0 at the bottom as the dividend leaves.
   3 20 # MOV,
   BEGIN,  0 ASL, T ROL,  CC IF,  TT T CMP,  HS IF,  SWAP THEN,  T TT SUB,  0 INC,  THEN,  3 LOOP,
   3 0 MOV,  0 T MOV,  T 3 MOV,  PC RTS,
END-CODE  DIVIDE-BY-BITS 17 STANDS-FOR UNCHECKED-UM/MOD

+EIS HAS? [IF]
| LABEL DIVIDE-DOUBLE  TRY-DIV,  DIVIDE-BY-BITS J,  END-CODE  DIVIDE-DOUBLE 17 STANDS-FOR UNCHECKED-UM/MOD
[THEN]

| LABEL (UM/MOD)
   TRY-DIV,  TT T CMP,  LO IF,  DIVIDE-BY-BITS J,  THEN,
   0 #-11 # MOV,  TT TST,  EQ IF, 0 INC, THEN,  (THROW) J,
END-CODE  (UM/MOD) 17 STANDS-FOR UM/MOD

| LABEL DIVIDE
   TT T MOV,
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
END-CODE  DIVIDE 17 STANDS-FOR UNCHECKED-/MOD

| LABEL (/MOD)  T TST,  NE IF,  DIVIDE J,  THEN,  0 #-10 # MOV,  (THROW) J,  END-CODE  (/MOD) 17 STANDS-FOR /MOD

DECIMAL

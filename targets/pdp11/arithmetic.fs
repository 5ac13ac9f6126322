\ Shifting, multiplying and dividing, with the extended instructions if the model has them. Octal.

\ Word set: Core
+EIS HAS? [IF]

CODE LSHIFT ( x1 u -- x2 )
   \ ASH takes its count modulo 100, so a count of 20 or more must give zero by itself.
   TT S )+ MOV,  T CLR,  20 # TT CMP,  LO IF,  T S ) MOV,  TT T ASH,  THEN,  S ) T MOV,  NEXT,
CODE RSHIFT ( x1 u -- x2 )
   \ ASH would copy the sign. Shifting the pair R0:T, with R0 clear, brings in zeros.
   TT S )+ MOV,  T CLR,  20 # TT CMP,
   LO IF,  0 CLR,  T S ) MOV,  TT NEG,  TT 0 ASHC,  THEN,  S ) T MOV,  NEXT,
CODE * ( n1 n2 -- n3 )  T S )+ MOV,  S ) T MUL,  S ) T MOV,  NEXT,
CODE UM* ( u1 u2 -- ud )
   \ MUL is signed, so it takes a factor with its top bit set for 200000 less. Adding the other factor to
   \ the high half puts that right.
   TT S )+ MOV,  0 TT MOV,  S ) 0 MUL,
   TT TST,  MI IF, 0 S ) ADD, THEN,  S ) TST,  MI IF, 0 TT ADD, THEN,
   S ) T MOV,  S -) 0 MOV,  NEXT,

[ELSE]

CODE LSHIFT ( x1 u -- x2 )
   \ One bit to a round, until the count or the number is zero.
   T S )+ MOV,  NE IF,  BEGIN,  S ) ASL,  NE IF,  SWAP T LOOP,  THEN,  THEN,  NEXT,
CODE RSHIFT ( x1 u -- x2 )
   T S )+ MOV,  NE IF,  BEGIN,  CLC, S ) ROR,  NE IF,  SWAP T LOOP,  THEN,  THEN,  NEXT,
CODE * ( n1 n2 -- n3 )
   \ Shift and add, with one round for each bit of the smaller factor, which goes in T.
   T S )+ MOV,  TT S ) MOV,  TT T CMP,  HI IF,  TT T MOV,  T S ) MOV,  THEN,  0 CLR,
   BEGIN,  CLC, T ROR,  CS IF, 0 TT ADD, THEN,  TT ASL,  T TST,  EQ UNTIL,  S ) 0 MOV,  NEXT,
CODE UM* ( u1 u2 -- ud )
   \ Shift and add in R0:T. The multiplier leaves R0 at the top as the product comes in.
   0 S )+ MOV,  TT S ) MOV,  T CLR,  3 20 # MOV,
   BEGIN,  T ASL, 0 ROL,  CS IF, T TT ADD, 0 ADC, THEN,  3 LOOP,
   S ) T MOV,  S -) 0 MOV,  NEXT,

[THEN]

CODE UM/MOD ( ud u -- rem quot )
   TT S )+ MOV,  EQ IF, #-10 THROW, THEN,
   \ The dividend is R0:T. The quotient fits a cell only if its high half is below the divisor.
   0 S )+ MOV,  TT 0 CMP,  HS IF, #-11 THROW, THEN,  T S ) MOV,
   +EIS HAS? [IF]  \ DIV is signed, so both the divisor and the quotient must be small.
      \ The quotient is below 100000 if twice the high half, plus one, is below the divisor.
      3 0 MOV,  SEC, 3 ROL,  TT TST,  PL IF,  TT 3 CMP,  LO IF,
         TT 0 DIV,  S ) T MOV,  S -) 0 MOV,  NEXT,
      THEN, THEN,
   [THEN]
   \ Long division: the dividend leaves T at the top as the quotient comes in. The divisor goes in if the
   \ shift carried, or if R0 is no less than it.
   3 20 # MOV,
   BEGIN,
      T ASL, 0 ROL,  CC IF,  TT 0 CMP,  HS IF,  SWAP THEN,  0 TT SUB,  T INC,  THEN,
   3 LOOP,
   S ) 0 MOV,  S -) T MOV,  NEXT,
END-CODE

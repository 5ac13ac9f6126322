\ Shifting, multiplying and dividing. The machine's own double words have 35 bits in the low word,
\ and its IMUL does not wrap, so each needs a correction. Octal.

| LABEL SIGN-BIT  400000000000 ,  END-CODE

HOST ALSO ASSEMBLER
\ Clears T for a count that is too great, since the machine would take it modulo 256.
| : SHIFT-COUNT, ( -- ) TT T MOVE,  DROP,  3 TT MOVE,  3 -6 LSH,  3 NE IF, T 0 SETZ, THEN, ;

| : CLOSE-GAP, ( -- ) 4 1 LSH,  3 -1 LSHC, ;  \ Drops the second sign from a product in 3 and 4.
PREVIOUS TARGET

\ Word set: Core
CODE LSHIFT ( x1 u -- x2 )  SHIFT-COUNT,  T TT ) LSH,  NEXT,
CODE RSHIFT ( x1 u -- x2 )  SHIFT-COUNT,  TT TT MOVN,  T TT ) LSH,  NEXT,
CODE * ( n1 n2 -- n3 )  S 3 POP,  3 T MUL,  CLOSE-GAP,  T 4 MOVE,  NEXT,

CODE UM* ( u1 u2 -- ud )
   TT S ) MOVE,  TT SIGN-BIT CAMN,  TT T EXCH,  \ A KA10 gets the sign wrong with that in the AC.
   \ The signed product has 71 bits. A negative one gets its sign back as the 72nd, unless it only
   \ overflowed.
   3 TT MOVE,  3 T MUL,  5 3 MOVE,  CLOSE-GAP,
   5 LT IF,  5 SIGN-BIT CAME,  3 400000 TLO,  THEN,
   \ A factor with its top bit set was taken for 2^36 less, so the high cell lacks the other factor.
   TT LT IF, 3 T ADD, THEN,  T LT IF, 3 TT ADD, THEN,
   4 S ) MOVEM,  T 3 MOVE,  NEXT,

CODE UM/MOD ( ud u -- rem quot )
   T EQ IF, #-10 THROW, THEN,
   \ The dividend is 3 and 4. The quotient fits a cell only if 3 is below the divisor, unsigned.
   S 3 POP,  4 S ) MOVE,  TT T MOVE,  TT FLIP,  5 3 MOVE,  5 FLIP,
   5 TT CAMGE,  SKIPPED IF, #-11 THROW, THEN,
   5 T MOVE,  5 -1 ASH,  \ DIV will do if neither the divisor nor the quotient has its top bit set.
   3 GE IF,  3 5 CAML,  SKIPPED IF,
      \ Opens the gap for the sign that DIV expects in the low word.
      3 1 LSHC,  4 -1 LSH,  3 T DIV,  4 S ) MOVEM,  T 3 MOVE,  NEXT,
   THEN, THEN,
   \ Long division: the dividend leaves 4 at the top as the quotient comes in. The divisor goes in if a bit
   \ was shifted out of 3, or if 3 is no less than it.
   6 44 MOVEI,
   BEGIN,
      7 3 MOVE,  3 1 LSHC,  5 3 MOVE,  5 FLIP,
      7 GE IF,  5 TT CAMGE,  SKIPPED IF,  SWAP THEN,  3 T SUB,  4 1 ADDI,  THEN,
   6 LOOP,
   3 S ) MOVEM,  T 4 MOVE,  NEXT,

\ Word set: Double
CODE D+ ( d1 d2 -- d3 )
   \ The low cells carried if their sum is below one of them, unsigned.
   SECOND,  S 3 POP,  T 3 ADD,  3 TT MOVE,  3 S ) ADDB,  3 FLIP,  TT FLIP,  3 TT CAMGE,  T 1 ADDI,  NEXT,
END-CODE

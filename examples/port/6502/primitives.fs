\ The words in machine code. The data stack is in page zero, and X points to its top. The return stack is the
\ processor's. Y is 0 when a word begins.

| 0 EQU IP   | 2 EQU W   | 4 EQU SAVED-X

HOST ALSO ASSEMBLER
| : PUSH, ( -- ) DEX, DEX, ;
| : POP, ( -- ) INX, INX, ;
| : STEP, ( pointer -- ) DUP INC,  EQ IF, SWAP 1+ INC, THEN, ;
| : STEP-TOP, ( -- ) 0 ,X INC,  EQ IF, 1 ,X INC, THEN, ;
| : PULL, ( pointer -- ) PLA, DUP STA,  PLA, 1+ STA, ;
| : PULL-TOP, ( -- ) PUSH,  PLA, 0 ,X STA,  PLA, 1 ,X STA, ;

\ Joins the top two cells by an instruction, the low bytes first, and leaves the result in the second.
| : BINARY, ( xt -- ) 2 0 DO  I 2 + ,X LDA,  I ,X OVER EXECUTE  I 2 + ,X STA,  LOOP DROP ;
PREVIOUS TARGET

| LABEL POP-NEXT  POP,
| LABEL NEXT
   1 # LDY,  IP ),Y LDA,  W 1+ STA,  DEY,  IP ),Y LDA,  W STA,  IP STEP,  IP STEP,  W )JMP,
END-CODE

HOST ALSO ASSEMBLER
| : NEXT, ( -- ) NEXT JMP, ;
PREVIOUS TARGET

| LABEL DO-DOES    W PULL,  PULL-TOP,  STEP-TOP,  AHEAD,
| LABEL DO-COLON   W PULL,  THEN,
   IP 1+ LDA, PHA,  IP LDA, PHA,  W LDA, IP STA,  W 1+ LDA, IP 1+ STA,  IP STEP,  NEXT,
| LABEL DO-CREATE  PULL-TOP,  STEP-TOP,  NEXT,
| LABEL DO-VALUE   CLC,  \ TO tells a value from a constant by its action, so the two must differ.
| LABEL DO-CONSTANT  PULL-TOP,  STEP-TOP,
| LABEL FETCH      0 ,X) LDA, PHA,  STEP-TOP,  0 ,X) LDA, 1 ,X STA,  PLA, 0 ,X STA,  NEXT,
| LABEL DO-DEFER   W PULL,  INY, W ),Y LDA, PHA,  INY, W ),Y LDA, W 1+ STA,  PLA, W STA,  0 # LDY,  W )JMP,
END-CODE

INCLUDE common/bootstrap.fs

\ The words that threads are made of.
| CODE (LIT) ( -- x )  PUSH,  IP ),Y LDA, 0 ,X STA,  INY, IP ),Y LDA, 1 ,X STA,
   | LABEL SKIP-CELL  IP STEP,  IP STEP,  NEXT,
| CODE (BRANCH) ( -- )
   | LABEL JUMP  IP ),Y LDA, PHA,  INY, IP ),Y LDA, IP 1+ STA,  PLA, IP STA,  NEXT,
| CODE (0BRANCH) ( x -- )  0 ,X LDA, 1 ,X ORA,  PHA, POP, PLA,  EQ IF, JUMP JMP, THEN,  SKIP-CELL JMP,

CODE EXIT ( -- )  IP PULL,  NEXT,  END-CODE COMPILE-ONLY
CODE >R ( x -- )  1 ,X LDA, PHA,  0 ,X LDA, PHA,  POP-NEXT JMP,  END-CODE COMPILE-ONLY
CODE R> ( -- x )  PULL-TOP,  NEXT,  END-CODE COMPILE-ONLY
CODE R@ ( -- x )  PULL-TOP,  PHA,  0 ,X LDA, PHA,  NEXT,  END-CODE COMPILE-ONLY
CODE EXECUTE ( i*x xt -- j*x )  0 ,X LDA, W STA,  1 ,X LDA, W 1+ STA,  POP,  W )JMP,

| CODE SP@ ( -- addr )  TXA,  PUSH,  0 ,X STA,  1 ,X STY,  NEXT,
| CODE SP! ( addr -- )  0 ,X LDA, TAX,  NEXT,
| CODE RP@ ( -- addr )  SAVED-X STX, TSX, TXA, SAVED-X LDX,  PUSH,  0 ,X STA,  INY, 1 ,X STY,  NEXT,
| CODE RP! ( addr -- )  0 ,X LDA,  SAVED-X STX, TAX, TXS, SAVED-X LDX,  POP-NEXT JMP,

CODE DROP ( x -- )  POP-NEXT JMP,
CODE DUP ( x -- x x )  PUSH,  2 ,X LDA, 0 ,X STA,  3 ,X LDA, 1 ,X STA,  NEXT,
CODE OVER ( x1 x2 -- x1 x2 x1 )  PUSH,  4 ,X LDA, 0 ,X STA,  5 ,X LDA, 1 ,X STA,  NEXT,
CODE SWAP ( x1 x2 -- x2 x1 )
   0 ,X LDA, 2 ,X LDY, 2 ,X STA, 0 ,X STY,  1 ,X LDA, 3 ,X LDY, 3 ,X STA, 1 ,X STY,  NEXT,

CODE @ ( addr -- x )  FETCH JMP,
CODE C@ ( c-addr -- char )  0 ,X) LDA, 0 ,X STA,  1 ,X STY,  NEXT,
CODE C! ( char c-addr -- )  2 ,X LDA, 0 ,X) STA,  POP,  POP-NEXT JMP,
CODE ! ( x addr -- )  2 ,X LDA, 0 ,X) STA,  STEP-TOP,  3 ,X LDA, 0 ,X) STA,  POP,  POP-NEXT JMP,

CODE + ( n1 n2 -- n3 )  CLC,  ' ADC, BINARY,  POP-NEXT JMP,
CODE - ( n1 n2 -- n3 )  SEC,  ' SBC, BINARY,  POP-NEXT JMP,
CODE AND ( x1 x2 -- x3 )  ' AND, BINARY,  POP-NEXT JMP,
CODE OR ( x1 x2 -- x3 )  ' ORA, BINARY,  POP-NEXT JMP,
CODE XOR ( x1 x2 -- x3 )  ' EOR, BINARY,  POP-NEXT JMP,
CODE 1+ ( n1 -- n2 )  STEP-TOP,  NEXT,
CODE 2/ ( x1 -- x2 )  1 ,X LDA, 128 # CMP,  1 ,X ROR, 0 ,X ROR,  NEXT,

CODE 0= ( x -- flag )  0 ,X LDA, 1 ,X ORA,  EQ IF, DEY, THEN,
   | LABEL FLAG  0 ,X STY, 1 ,X STY,  NEXT,
CODE 0< ( n -- flag )  1 ,X LDA,  MI IF, DEY, THEN,  FLAG JMP,
CODE U< ( u1 u2 -- flag )  SEC,  ' SBC, BINARY,  CC IF, DEY, THEN,  POP,  FLAG JMP,

\ The multiplier leaves the second cell at the right, as the product comes in from the left.
CODE UM* ( u1 u2 -- ud )
   0 ,X LDA, W STA,  1 ,X LDA, W 1+ STA,  0 ,X STY, 1 ,X STY,  CLC,  17 # LDY,
   BEGIN,
      CS IF,  CLC,  0 ,X LDA, W ADC, 0 ,X STA,  1 ,X LDA, W 1+ ADC, 1 ,X STA,  THEN,
      1 ,X ROR, 0 ,X ROR, 3 ,X ROR, 2 ,X ROR,  DEY,
   EQ UNTIL,  NEXT,

\ Long division. The divisor goes in if the shift carried, or if the rest is no less than it.
| CODE DIVIDE ( ud u -- quot rem )
   16 # LDY,
   BEGIN,
      0 # LDA, W STA,  4 ,X ASL, 5 ,X ROL, 2 ,X ROL, 3 ,X ROL, W ROL,
      SEC,  2 ,X LDA, 0 ,X SBC, W 1+ STA,  3 ,X LDA, 1 ,X SBC, SAVED-X STA,  W LDA, 0 # SBC,
      CS IF,  W 1+ LDA, 2 ,X STA,  SAVED-X LDA, 3 ,X STA,  4 ,X INC,  THEN,  DEY,
   EQ UNTIL,  POP-NEXT JMP,
END-CODE

INCLUDE derived.fs

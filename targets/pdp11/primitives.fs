\ The primitives of the Core word set. The whole stack is in memory; R0 to R3 are free.

OCTAL

\ The thread is in R5, the data stack in R4 and the return stack in R6. Both stacks grow downward.
5 4 6 -1 FALSE VIRTUAL-MACHINE

\ The JSR in a code field has left the address of the body on the return stack.
| LABEL DO-CREATE    S -) R )+ MOV,  NEXT,  END-CODE
| LABEL DO-CONSTANT  S -) R @)+ MOV,  NEXT,  END-CODE
| LABEL DO-VALUE     S -) R @)+ MOV,  NEXT,  END-CODE
| LABEL DO-DEFER     PC R @)+ MOV,  END-CODE

DECIMAL  INCLUDE ../common/bootstrap.fs  OCTAL

HOST ALSO ASSEMBLER
| : THROW, ( n -- ) >R S -) R> # MOV,  ['] THROW @# JMP, ;

\ Replaces the top of the stack with true if the condition holds, and goes on to the next word.
| : FLAG, ( condition -- ) IF, S ) -1 # MOV, NEXT, THEN,  S ) CLR, NEXT, ;

| : SKIP-CELL, ( -- ) IC )+ TST, NEXT, ;
| : JUMP, ( -- ) IC IC ) MOV, NEXT, ;
| : BRANCH-UNLESS, ( condition -- ) OPPOSITE IF, JUMP, THEN,  SKIP-CELL, ;
| : UNLOOP, ( -- ) R )+ R )+ CMP, ;
PREVIOUS TARGET

\ The words that threads are made of. A loop keeps its index on top of its limit.
| CODE (LIT) ( -- x )  S -) IC )+ MOV,  NEXT,  END-CODE
| CODE (S") ( -- c-addr u )
   \ The string follows its count, and the thread goes on at the next even address.
   T CLR,  T B IC )+ BIS,  S -) IC MOV,  S -) T MOV,  IC T ADD,  IC INC,  IC 1 # BIC,  NEXT,
END-CODE
| CODE (BRANCH) ( -- )  JUMP,  END-CODE
| CODE (0BRANCH) ( x -- )  S )+ TST,  NE BRANCH-UNLESS,  END-CODE
| CODE (DO) ( limit index -- )  T S )+ MOV,  R -) S )+ MOV,  R -) T MOV,  NEXT,  END-CODE
| CODE (?DO) ( limit index -- )
   T S )+ MOV,  TT S )+ MOV,  TT T CMP,  EQ IF, JUMP, THEN,  R -) TT MOV,  R -) T MOV,  SKIP-CELL,
END-CODE
| CODE (LOOP) ( -- )  R ) INC,  2 R I) R ) CMP,  NE IF, JUMP, THEN,  UNLOOP, SKIP-CELL,  END-CODE
| CODE (+LOOP) ( n -- )  \ Moved by 100000, the limit lies where a signed sum overflows.
   T R ) MOV,  T 2 R I) SUB,  T 100000 # ADD,  R ) S ) ADD,  T S )+ ADD,
   VC IF, JUMP, THEN,  UNLOOP, SKIP-CELL,
END-CODE

| CODE SP@ ( -- addr )  T S MOV,  S -) T MOV,  NEXT,  END-CODE
| CODE SP! ( addr -- )  S S ) MOV,  NEXT,  END-CODE
| CODE RP@ ( -- addr )  S -) R MOV,  NEXT,  END-CODE
| CODE RP! ( addr -- )  R S )+ MOV,  NEXT,  END-CODE

\ Word set: Core
CODE EXIT ( -- )  SEMI,  END-CODE COMPILE-ONLY
CODE UNLOOP ( -- )  UNLOOP, NEXT,  END-CODE COMPILE-ONLY
CODE I ( -- n )  S -) R ) MOV,  NEXT,  END-CODE COMPILE-ONLY
CODE J ( -- n )  S -) 4 R I) MOV,  NEXT,  END-CODE COMPILE-ONLY
CODE >R ( x -- )  R -) S )+ MOV,  NEXT,  END-CODE COMPILE-ONLY
CODE R> ( -- x )  S -) R )+ MOV,  NEXT,  END-CODE COMPILE-ONLY
CODE R@ ( -- x )  S -) R ) MOV,  NEXT,  END-CODE COMPILE-ONLY

CODE EXECUTE ( i*x xt -- j*x )  PC S )+ MOV,
CODE DUP ( x -- x x )  S -) S ) MOV,  NEXT,
CODE ?DUP ( x -- 0 | x x )  T S ) MOV,  NE IF, S -) T MOV, THEN,  NEXT,
CODE DROP ( x -- )  S )+ TST,  NEXT,
CODE SWAP ( x1 x2 -- x2 x1 )  T S )+ MOV,  TT S ) MOV,  S ) T MOV,  S -) TT MOV,  NEXT,
CODE OVER ( x1 x2 -- x1 x2 x1 )  S -) 2 S I) MOV,  NEXT,
CODE ROT ( x1 x2 x3 -- x2 x3 x1 )
   T S )+ MOV,  TT S )+ MOV,  0 S ) MOV,  S ) TT MOV,  S -) T MOV,  S -) 0 MOV,  NEXT,
CODE 2DUP ( x1 x2 -- x1 x2 x1 x2 )  S -) 2 S I) MOV,  S -) 2 S I) MOV,  NEXT,
CODE 2DROP ( x1 x2 -- )  S )+ S )+ CMP,  NEXT,
CODE DEPTH ( -- n )  T SP0 P MOV,  T S SUB,  T ASR,  S -) T MOV,  NEXT,

CODE @ ( addr -- x )  S -) S @)+ MOV,  NEXT,
CODE ! ( x addr -- )  T S )+ MOV,  T ) S )+ MOV,  NEXT,
CODE +! ( n addr -- )  T S )+ MOV,  T ) S )+ ADD,  NEXT,
CODE C@ ( c-addr -- char )
   \ MOVB into a register would extend the sign.
   T CLR,  T B S @)+ BIS,  S -) T MOV,  NEXT,
CODE C! ( char c-addr -- )  T S )+ MOV,  TT S )+ MOV,  T ) B TT MOV,  NEXT,
CODE FILL ( c-addr u char -- )
   0 S )+ MOV,  TT S )+ MOV,  T S )+ MOV,
   TT TST,  NE IF,  BEGIN, T )+ B 0 MOV, TT LOOP,  THEN,  NEXT,
CODE CELL+ ( addr1 -- addr2 )  S ) 2 # ADD,  NEXT,
CODE CELLS ( n1 -- n2 )  S ) ASL,  NEXT,
CODE ALIGNED ( addr1 -- addr2 )  S ) INC,  S ) 1 # BIC,  NEXT,
CODE >BODY ( xt -- addr )  S ) 4 # ADD,  NEXT,

CODE + ( n1 n2 -- n3 )  S ) S )+ ADD,  NEXT,
CODE - ( n1 n2 -- n3 )  S ) S )+ SUB,  NEXT,
CODE 1+ ( n1 -- n2 )  S ) INC,  NEXT,
CODE 1- ( n1 -- n2 )  S ) DEC,  NEXT,
CODE 2* ( x1 -- x2 )  S ) ASL,  NEXT,
CODE 2/ ( x1 -- x2 )  S ) ASR,  NEXT,
CODE NEGATE ( n1 -- n2 )  S ) NEG,  NEXT,
CODE ABS ( n -- u )  S ) TST,  MI IF, S ) NEG, THEN,  NEXT,
CODE INVERT ( x1 -- x2 )  S ) COM,  NEXT,
CODE AND ( x1 x2 -- x3 )
   \ The machine has only BIC, which is AND with the complement.
   S ) COM,  S ) S )+ BIC,  NEXT,
CODE OR ( x1 x2 -- x3 )  S ) S )+ BIS,  NEXT,
CODE XOR ( x1 x2 -- x3 )
   \ The 11/20 has no XOR: it is the bits of each number that the other lacks.
   T S )+ MOV,
   +SOB HAS? [IF] S ) T XOR, [ELSE] TT T MOV,  TT S ) BIC,  S ) T BIC,  S ) TT BIS, [THEN]  NEXT,

CODE 0= ( x -- flag )  S ) TST,  EQ FLAG,
CODE 0< ( n -- flag )  S ) TST,  MI FLAG,
CODE = ( x1 x2 -- flag )  S ) S )+ CMP,  EQ FLAG,
CODE < ( n1 n2 -- flag )  S ) S )+ CMP,  GT FLAG,
CODE > ( n1 n2 -- flag )  S ) S )+ CMP,  LT FLAG,
CODE U< ( u1 u2 -- flag )  S ) S )+ CMP,  HI FLAG,

\ Word set: Core extensions
CODE NIP ( x1 x2 -- x2 )  S ) S )+ MOV,  NEXT,

\ Word set: Double
CODE D+ ( d1 d2 -- d3 )
   \ Adds the low cells, and then their carry and the high cells.
   T S )+ MOV,  2 S I) S )+ ADD,  S ) ADC,  S ) T ADD,  NEXT,

\ Word set: String
CODE CMOVE ( from to u -- )
   0 S )+ MOV,  TT S )+ MOV,  T S )+ MOV,
   0 TST,  NE IF,  BEGIN, TT )+ B T )+ MOV, 0 LOOP,  THEN,  NEXT,
CODE CMOVE> ( from to u -- )
   0 S )+ MOV,  TT S )+ MOV,  T S )+ MOV,  TT 0 ADD,  T 0 ADD,
   0 TST,  NE IF,  BEGIN, TT -) B T -) MOV, 0 LOOP,  THEN,  NEXT,
END-CODE

INCLUDE arithmetic.fs
INCLUDE text.fs
INCLUDE fused.fs

DECIMAL

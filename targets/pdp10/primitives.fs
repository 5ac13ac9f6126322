\ The primitives of the Core word set. T is the top of the stack and S points to the rest. Both
\ stacks grow upward, and the left halves of their pointers mean nothing. 0 and 2 to 14 are free.

OCTAL

\ The thread is in 16, the data stack in 15 with its top in 1, and the return stack in 17.
16 15 17 1 TRUE VIRTUAL-MACHINE

HOST ALSO ASSEMBLER
| : DUP, ( -- ) S T PUSH, ;
| : DROP, ( -- ) S T POP, ;
| : SECOND, ( -- ) S TT POP, ;  \ Takes the cell below the top into TT.
| : JUMP-THREAD, ( -- ) IC IC ) MOVE, NEXT, ;
| : SKIP-CELL, ( -- ) IC 1 ADDI, NEXT, ;
| : THROW, ( n -- ) T SWAP HRREI,  ['] THROW JRST, ;
| : FLIP, ( ac -- ) 400000 TLC, ;  \ Two numbers so changed compare as unsigned ones.

\ Makes the top of the stack true if the instruction before it skipped, and goes on.
| : FLAG, ( -- ) T T TDZA,  T 0 SETO,  NEXT, ;
PREVIOUS TARGET

\ The JSP in a code field has left the address of the body in W.
| LABEL DO-CREATE    DUP,  T W ) MOVEI,  NEXT,  END-CODE
| LABEL DO-CONSTANT  DUP,  T W ) MOVE,  NEXT,  END-CODE
| LABEL DO-VALUE     DUP,  T W ) MOVE,  NEXT,  END-CODE
| LABEL DO-DEFER     W @) JRST,  END-CODE

DECIMAL  INCLUDE ../common/bootstrap.fs  OCTAL

\ The words that threads are made of. A loop keeps its index on top of its limit.
| CODE (LIT) ( -- x )  DUP,  T IC ) MOVE,  SKIP-CELL,  END-CODE
| CODE (S") ( -- c-addr u )
   DUP,  T IC ) MOVE,  IC 1 ADDI,  S IC PUSH,  IC T ADD,  NEXT,
END-CODE
| CODE (BRANCH) ( -- )  JUMP-THREAD,  END-CODE
| CODE (0BRANCH) ( x -- )
   T EQ IF, DROP, JUMP-THREAD, THEN,  DROP, SKIP-CELL,
END-CODE
| CODE (DO) ( limit index -- )  SECOND,  R TT PUSH,  R T PUSH,  DROP,  NEXT,  END-CODE
| CODE (?DO) ( limit index -- )
   T S ) CAME,  SKIPPED IF,  SECOND, DROP, JUMP-THREAD,  THEN,  IC ' (DO) AOJA,
END-CODE
| CODE (LOOP) ( -- )
   TT R ) AOS,  TT -1 R I) CAMN,  SKIPPED IF, JUMP-THREAD, THEN,  R 2 SUBI,  SKIP-CELL,
END-CODE
| CODE (+LOOP) ( n -- )  \ The loop ends if index - limit changes to the sign that n has.
   TT R ) MOVE,  TT -1 R I) SUB,  T R ) ADDM,  3 TT MOVE,  3 T ADD,
   \ TT is negative if the sum differs in sign from index - limit, and n does too.
   3 TT XOR,  TT T XOR,  TT 3 AND,  DROP,  TT ' (BRANCH) JUMPGE,  R 2 SUBI,  SKIP-CELL,
END-CODE

| CODE SP@ ( -- addr )  DUP,  T S ) MOVEI,  NEXT,  END-CODE
| CODE SP! ( addr -- )  S T ) MOVEI,  DROP,  NEXT,  END-CODE
| CODE RP@ ( -- addr )  DUP,  T R ) MOVEI,  NEXT,  END-CODE
| CODE RP! ( addr -- )  R T ) MOVEI,  DROP,  NEXT,  END-CODE

\ Word set: Core
CODE EXIT ( -- )  SEMI,  END-CODE COMPILE-ONLY
CODE UNLOOP ( -- )  R 2 SUBI,  NEXT,  END-CODE COMPILE-ONLY
CODE I ( -- n )  DUP,  T R ) MOVE,  NEXT,  END-CODE COMPILE-ONLY
CODE J ( -- n )  DUP,  T -2 R I) MOVE,  NEXT,  END-CODE COMPILE-ONLY
CODE >R ( x -- )  R T PUSH,  DROP,  NEXT,  END-CODE COMPILE-ONLY
CODE R> ( -- x )  DUP,  R T POP,  NEXT,  END-CODE COMPILE-ONLY
CODE R@ ( -- x )  DUP,  T R ) MOVE,  NEXT,  END-CODE COMPILE-ONLY

CODE EXECUTE ( i*x xt -- j*x )  TT T MOVE,  DROP,  TT ) JRST,
CODE DUP ( x -- x x )  DUP,  NEXT,
CODE ?DUP ( x -- 0 | x x )  T NE IF, DUP, THEN,  NEXT,
CODE DROP ( x -- )  DROP,  NEXT,
CODE SWAP ( x1 x2 -- x2 x1 )  T S ) EXCH,  NEXT,
CODE OVER ( x1 x2 -- x1 x2 x1 )  DUP,  T -1 S I) MOVE,  NEXT,
CODE ROT ( x1 x2 x3 -- x2 x3 x1 )  T S ) EXCH,  T -1 S I) EXCH,  NEXT,
CODE 2DUP ( x1 x2 -- x1 x2 x1 x2 )  DUP,  S -1 S I) PUSH,  NEXT,
CODE 2DROP ( x1 x2 -- )  DROP,  DROP,  NEXT,
CODE DEPTH ( -- n )  DUP,  T S ) MOVEI,  T SP0 SUB,  NEXT,

CODE @ ( addr -- x )  T T ) MOVE,  NEXT,
CODE ! ( x addr -- )  S T ) POP,  DROP,  NEXT,
CODE +! ( n addr -- )  SECOND,  TT T ) ADDM,  DROP,  NEXT,
CODE C@ ( c-addr -- char )  T T ) MOVE,  NEXT,
CODE C! ( char c-addr -- )  S T ) POP,  DROP,  NEXT,
CODE FILL ( c-addr u char -- )
   SECOND,  S 3 POP,
   TT GT IF,
      \ Stores the first word. BLT then copies each word to the next, if there is a next.
      T 3 ) MOVEM,  TT 3 ADD,  3 3 HRL,  3 1 ADDI,  TT 3 ) CAILE,  3 -1 TT I) BLT,
   THEN,  DROP,  NEXT,
CODE CELL+ ( addr1 -- addr2 )  T 1 ADDI,  NEXT,
CODE CELLS ( n1 -- n2 )  NEXT,
CODE ALIGNED ( addr1 -- addr2 )  NEXT,
CODE >BODY ( xt -- addr )  T 1 ADDI,  NEXT,

CODE + ( n1 n2 -- n3 )  SECOND,  T TT ADD,  NEXT,
CODE - ( n1 n2 -- n3 )  SECOND,  TT T SUBM,  NEXT,
CODE 1+ ( n1 -- n2 )  T 1 ADDI,  NEXT,
CODE 1- ( n1 -- n2 )  T 1 SUBI,  NEXT,
CODE 2* ( x1 -- x2 )  T T ADD,  NEXT,
CODE 2/ ( x1 -- x2 )  T -1 ASH,  NEXT,
CODE NEGATE ( n1 -- n2 )  T T MOVN,  NEXT,
CODE ABS ( n -- u )  T T MOVM,  NEXT,
CODE INVERT ( x1 -- x2 )  T 0 SETCA,  NEXT,
CODE AND ( x1 x2 -- x3 )  SECOND,  T TT AND,  NEXT,
CODE OR ( x1 x2 -- x3 )  SECOND,  T TT IOR,  NEXT,
CODE XOR ( x1 x2 -- x3 )  SECOND,  T TT XOR,  NEXT,

CODE 0= ( x -- flag )  T 0 CAIE,  FLAG,
CODE 0< ( n -- flag )
   \ Copies the sign into all 36 bits.
   T -43 ASH,  NEXT,
CODE = ( x1 x2 -- flag )  SECOND,  TT T CAME,  FLAG,
CODE < ( n1 n2 -- flag )  SECOND,  TT T CAML,  FLAG,
CODE > ( n1 n2 -- flag )  SECOND,  TT T CAMG,  FLAG,
CODE U< ( u1 u2 -- flag )  SECOND,  TT FLIP,  T FLIP,  TT T CAML,  FLAG,

\ Word set: Core extensions
CODE NIP ( x1 x2 -- x2 )  SECOND,  NEXT,

\ Word set: String
CODE CMOVE ( from to u -- )
   \ BLT takes from,,to in an accumulator, and the last address to store.
   SECOND,  S 3 POP,  T GT IF,  T TT ADD,  TT 3 HRL,  TT -1 T I) BLT,  THEN,  DROP,  NEXT,
CODE CMOVE> ( from to u -- )
   SECOND,  S 3 POP,  TT T ADD,  3 T ADD,
   T GT IF,  BEGIN,  TT 1 SUBI,  3 1 SUBI,  4 3 ) MOVE,  4 TT ) MOVEM,  T LOOP,  THEN,  DROP,  NEXT,
END-CODE

\ Whether fewer than 20 words are left below the return stack.
| CODE STACK-FULL? ( -- flag )  DUP,  T 20 S I) MOVEI,  T RP0 CAMG,  FLAG,  END-CODE

INCLUDE arithmetic.fs
INCLUDE text.fs
INCLUDE fused.fs

DECIMAL

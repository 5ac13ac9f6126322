\ The primitives that only the full kernel has.

\ Word set: Core extensions
CODE 2>R ( x1 x2 -- )  ' (DO) JRST,  END-CODE COMPILE-ONLY
CODE 2R> ( -- x1 x2 )  DUP,  R T POP,  R TT POP,  S TT PUSH,  NEXT,  END-CODE COMPILE-ONLY
CODE 2R@ ( -- x1 x2 )  DUP,  S -1 R I) PUSH,  T R ) MOVE,  NEXT,  END-CODE COMPILE-ONLY
CODE PICK ( xu ... x0 u -- xu ... x0 xu )
   \ The cell at S - u.
   S T SUBM,  T T ) MOVE,  NEXT,
CODE 0> ( n -- flag )  T 0 CAIG,  FLAG,
CODE U> ( u1 u2 -- flag )  SECOND,  TT FLIP,  T FLIP,  TT T CAMG,  FLAG,
END-CODE

| : ACTION@ ( xt -- action ) @ $3FFFF AND ;

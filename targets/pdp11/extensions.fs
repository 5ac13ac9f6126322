\ The primitives that only the full kernel has.

\ Word set: Core extensions
CODE 2>R ( x1 x2 -- )  T S )+ MOV,  R -) S )+ MOV,  R -) T MOV,  NEXT,  END-CODE COMPILE-ONLY
CODE 2R> ( -- x1 x2 )  T R )+ MOV,  S -) R )+ MOV,  S -) T MOV,  NEXT,  END-CODE COMPILE-ONLY
CODE 2R@ ( -- x1 x2 )  S -) 2 R I) MOV,  S -) R ) MOV,  NEXT,  END-CODE COMPILE-ONLY
CODE PICK ( xu ... x0 u -- xu ... x0 xu )  T S )+ MOV,  T ASL,  T S ADD,  S -) T ) MOV,  NEXT,
CODE 0> ( n -- flag )  S ) TST,  GT FLAG,
CODE U> ( u1 u2 -- flag )  S ) S )+ CMP,  LO FLAG,
END-CODE

| : ACTION@ ( xt -- action ) CELL+ @ ;

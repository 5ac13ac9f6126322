\ The primitives that only the full kernel has.

\ Word set: Core extensions
CODE 2>R ( x1 x2 -- )  ' (DO) JMP,  END-CODE COMPILE-ONLY
CODE 2R@ ( -- x1 x2 )
   B PUSH,  RP LHLD,  FETCH,  H INX,  FOLLOW,  H PUSH,  NEXT JMP,
END-CODE COMPILE-ONLY
CODE 2R> ( -- x1 x2 )
   B PUSH,  RP LHLD,  FETCH,  H INX,  FOLLOW,  H PUSH,  ' UNLOOP JMP,
END-CODE COMPILE-ONLY
CODE PICK ( xu ... x0 u -- xu ... x0 xu )
   \ The cell at SP + 2u.
   TOP>HL,  H DAD,  SP DAD,  FETCH,  NEXT JMP,
CODE 0> ( n -- flag )  H 0 LXI,  H PUSH,  ' < JMP,
CODE U> ( u1 u2 -- flag )  H POP,  ABOVE?,  PUT-CARRY JMP,
END-CODE

| : ACTION@ ( xt -- action ) 1+ @ ;

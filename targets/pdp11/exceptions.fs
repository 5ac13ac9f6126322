\ CATCH and THROW in machine code, for --opt speed. Their frame is that of common/exception.fs.

\ Word set: Exception
CODE CATCH ( i*x xt -- j*x 0 | i*x n )
   R -) IC MOV,  R -) S MOV,  R -) HANDLER P MOV,  HANDLER P R MOV,
   \ The word goes on with a thread of one cell, which names the code after it.
   IC HERE 6 + # MOV,  PC S )+ MOV,  HERE CELL+ ,
   HANDLER P R )+ MOV,  R )+ TST,  S -) CLR,  SEMI,

CODE THROW ( i*x n -- i*x | j*x n )
   0 S ) MOV,  EQ IF,  S )+ TST,  NEXT,  THEN,
   T HANDLER P MOV,  EQ IF,  ' UNCAUGHT J,  THEN,
   R T MOV,  HANDLER P R )+ MOV,  S R )+ MOV,  S ) 0 MOV,  SEMI,
END-CODE

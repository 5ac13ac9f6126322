\ CATCH and THROW in machine code, for --opt speed. Their frame is that of common/exception.fs.

\ Word set: Exception
CODE CATCH ( i*x xt -- j*x 0 | i*x n )
   R IC PUSH,  TT 1 S I) MOVEI,  R TT PUSH,  R HANDLER PUSH,  R HANDLER HRRZM,  TT T MOVE,  DROP,
   \ The word goes on with a thread of one cell, which names the code after it.
   IC HERE 2 + MOVEI,  TT ) JRST,  HERE 1+ ,
   R HANDLER POP,  R 1 SUBI,  DUP,  T 0 SETZ,  SEMI,

CODE THROW ( i*x n -- i*x | j*x n )
   T EQ IF,  DROP,  NEXT,  THEN,  TT HANDLER MOVE,  TT ' UNCAUGHT JUMPE,
   R TT MOVE,  R HANDLER POP,  R TT POP,  S -1 TT I) MOVEI,  SEMI,
END-CODE

\ The frames that hold locals. docs/word-sets.md says why a frame is also what CATCH would push.

\ From the top of the return stack: the way to (UNFRAME); then, where HANDLER points, the frame before,
\ the data stack's pointer, the way to THROW, the return stack's old pointer, and the locals.

| CODE (UNFRAME) ( -- )  R HANDLER POP,  R -2 R I) HRRZ,  SEMI,  END-CODE

CDATA  | CREATE FRAME-EXITS  ' (UNFRAME) ,  ' THROW ,  IDATA

\ The size of the locals follows this in the thread.
| CODE (FRAME) ( -- )
   TT R ) MOVEI,  R IC ) ADD,  R TT PUSH,  TT FRAME-EXITS CELL+ MOVEI,  R TT PUSH,
   TT 2 S I) MOVEI,  R TT PUSH,  \ CATCH has a token on the stack, and SP@ pushes that too.
   R HANDLER PUSH,  R HANDLER HRRZM,  TT FRAME-EXITS MOVEI,  R TT PUSH,  SKIP-CELL,
END-CODE

\ A local's distance from HANDLER follows these.
| CODE (LOCAL@) ( -- x )  DUP,  TT HANDLER MOVE,  TT IC ) SUB,  T TT ) MOVE,  SKIP-CELL,  END-CODE
| CODE (LOCAL!) ( x -- )  TT HANDLER MOVE,  TT IC ) SUB,  T TT ) MOVEM,  DROP,  SKIP-CELL,  END-CODE

\ The frames that hold locals. docs/word-sets.md says why a frame is also what CATCH would push.

\ From the top of the return stack: the way to (UNFRAME); then, where HANDLER points, the frame before,
\ the data stack's pointer, the way to THROW, the return stack's old pointer, and the locals.

| CODE (UNFRAME) ( -- )  HANDLER @# R )+ MOV,  R 4 R I) MOV,  SEMI,  END-CODE

CDATA  | CREATE FRAME-EXITS  ' (UNFRAME) ,  ' THROW ,  IDATA

\ The size of the locals follows this in the thread.
| CODE (FRAME) ( -- )
   T R MOV,  R IC )+ SUB,  R -) T MOV,  R -) FRAME-EXITS CELL+ # MOV,
   R -) S MOV,  R ) CELL # SUB,  \ CATCH has a token on the stack.
   R -) HANDLER @# MOV,  HANDLER @# R MOV,  R -) FRAME-EXITS # MOV,  NEXT,
END-CODE

\ A local's distance from HANDLER follows these.
| CODE (LOCAL@) ( -- x )  T HANDLER @# MOV,  T IC )+ ADD,  S -) T ) MOV,  NEXT,  END-CODE
| CODE (LOCAL!) ( x -- )  T HANDLER @# MOV,  T IC )+ ADD,  T ) S )+ MOV,  NEXT,  END-CODE

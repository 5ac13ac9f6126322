\ The frames that hold locals. docs/word-sets.md says why a frame is also what CATCH would push.

\ From the top of the return stack: the way to (UNFRAME); then, where HANDLER points, the frame before,
\ the data stack's pointer, the way to THROW, the return stack's old pointer, and the locals.

| CODE (UNFRAME) ( -- )
   RP LHLD,  E M MOV,  H INX,  D M MOV,  XCHG,  HANDLER SHLD,
   H 3 CELLS 1- LXI,  D DAD,  FOLLOW,  RP SHLD,  ' EXIT JMP,
END-CODE

CDATA  | CREATE FRAME-EXITS  ' (UNFRAME) ,  ' THROW ,  IDATA

HOST ALSO ASSEMBLER
| : STACK-DE, ( -- ) H DCX,  M D MOV,  H DCX,  M E MOV, ;  \ Pushes DE on the stack that HL points to.
| : LOCAL>HL, ( -- ) XCHG,  E M MOV,  H INX,  D M MOV,  H INX,  H PUSH,  HANDLER LHLD,  D DAD,  D POP, ;
PREVIOUS TARGET

\ The size of the locals follows this in the thread.
| CODE (FRAME) ( -- )
   B PUSH,  XCHG,  FETCH,  H INX,  H PUSH,  \ Two cells, as the token of CATCH and SP@ would push.
   RP LHLD,  D H MOV,  E L MOV,  A L MOV,  C SUB,  L A MOV,  A H MOV,  B SBB,  H A MOV,  STACK-DE,
   D FRAME-EXITS CELL+ LXI,  STACK-DE,
   XCHG,  H 0 LXI,  SP DAD,  XCHG,  STACK-DE,
   XCHG,  HANDLER LHLD,  XCHG,  STACK-DE,  HANDLER SHLD,
   D FRAME-EXITS LXI,  STACK-DE,  RP SHLD,  RESUME JMP,
END-CODE

\ A local's distance from HANDLER follows these.
| CODE (LOCAL@) ( -- x )  B PUSH,  LOCAL>HL,  FETCH,  NEXT,  END-CODE
| CODE (LOCAL!) ( x -- )  LOCAL>HL,  M C MOV,  H INX,  M B MOV,  B POP,  NEXT,  END-CODE

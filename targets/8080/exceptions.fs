\ CATCH and THROW in machine code, for --opt speed. Their frame is that of common/exception.fs.

HOST ALSO ASSEMBLER
\ These two move DE to and from the return stack, to which HL points.
| : SAVE, ( -- ) H DCX,  M D MOV,  H DCX,  M E MOV, ;
| : RESTORE, ( -- ) E M MOV,  H INX,  D M MOV,  H INX, ;
| : RESTORE-HANDLER, ( -- ) RESTORE,  XCHG,  HANDLER SHLD,  XCHG, ;
PREVIOUS TARGET

\ Word set: Exception
CODE CATCH ( i*x xt -- j*x 0 | i*x n )
   RP LHLD,  SAVE,  XCHG,  H -2 LXI,  SP DAD,  XCHG,  SAVE,  XCHG,  HANDLER LHLD,  XCHG,  SAVE,
   RP SHLD,  HANDLER SHLD,  TOP>HL,  B POP,
   \ The word goes on with a thread of one cell, which names the code after it.
   D HERE 4 + LXI,  PCHL,  HERE CELL+ ,
   B PUSH,  B 0 LXI,  RP LHLD,  RESTORE-HANDLER,  H INX,  H INX,  RESTORE,  RP SHLD,  NEXT,

CODE THROW ( i*x n -- i*x | j*x n )
   ZERO?,  POP-TOP JZ,  HANDLER LHLD,  A H MOV,  L ORA,  ' UNCAUGHT JZ,
   RESTORE-HANDLER,  RESTORE,  XCHG,  H INX,  H INX,  SPHL,  XCHG,  RESTORE,  RP SHLD,  NEXT,
END-CODE

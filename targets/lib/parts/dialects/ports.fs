\ The 8080's ports, by a number that is known only at run time. The instruction is put together on the
\ stack, with a return after it, so that these words may lie in ROM.

| LABEL RUN-HL  PCHL,  END-CODE

| LABEL USE-PORT  \ Runs the instruction whose opcode is in L on the port in C.
   H C MOV,  C $C9 MVI,  B PUSH,  H PUSH,  H 0 LXI,  SP DAD,  RUN-HL CALL,  H POP,  H POP,  RET,
END-CODE

| CODE PORT@ ( port -- char )  L $DB MVI,  USE-PORT CALL,  C A MOV,  B 0 MVI,  NEXT JMP,  END-CODE
| CODE PORT! ( char port -- )  H POP,  A L MOV,  L $D3 MVI,  USE-PORT CALL,  POP-TOP JMP,  END-CODE

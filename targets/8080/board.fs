\ What the boards share, once they have the subroutine PUT, which prints A and keeps BC, DE and HL.

\ Word set: Core
CODE EMIT ( char -- )  A C MOV,  PUT CALL,  POP-TOP JMP,
CODE TYPE ( c-addr u -- )  H POP,  TIMES,  A M MOV,  H INX,  PUT CALL,  COUNTED,  POP-TOP JMP,
END-CODE

HOST ALSO ASSEMBLER
\ Sets up the stacks below the address in HL, and starts Forth. Each gets 128 bytes and a 64th of
\ that address, so that a small machine keeps room for its dictionary.
| : LAUNCH, ( -- )
   RP0 SHLD,  RP SHLD,
   ROM? IF  D /ROM-STACK NEGATE LXI,
   ELSE  XCHG,  A D MOV,  CMA,  L A MOV,  H -1 MVI,  H DAD,  H DAD,  B -124 LXI,  B DAD,  XCHG,  THEN
   D DAD,  SPHL,  H DCX,  H DCX,  SP0 SHLD,  H INX,  H INX,  D DAD,  LIMIT SHLD,
   D BOOT-THREAD LXI,  NEXT JMP, ;

| : JUMP! ( to from -- ) $C3 OVER C!  1+ ! ;
PREVIOUS TARGET

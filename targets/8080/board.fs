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
   \ DE is minus the size of a stack. The complement of the high byte of HL is minus a 256th, less one; so
   \ four times that, less 124, is wanted.
   ROM? IF  D /ROM-STACK NEGATE LXI,
   ELSE  XCHG,  A D MOV,  CMA,  L A MOV,  H -1 MVI,  H DAD,  H DAD,  B -124 LXI,  B DAD,  XCHG,  THEN
   \ SP0 is a cell below SP, because BC, which holds nothing yet, is pushed by the first item.
   D DAD,  SPHL,  H DCX,  H DCX,  SP0 SHLD,  H INX,  H INX,  D DAD,  LIMIT SHLD,
   D BOOT-THREAD LXI,  NEXT JMP, ;

\ Lays a JMP.
| : JUMP! ( to from -- ) $C3 OVER C!  1+ ! ;
PREVIOUS TARGET

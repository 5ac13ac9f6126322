\ What the boards share, once they have the subroutine PUT, which prints A and keeps BC, DE and HL.

\ Word set: Core
CODE EMIT ( char -- )  A C MOV,  PUT CALL,  POP-TOP JMP,
CODE TYPE ( c-addr u -- )  H POP,  BEGIN,  ZERO?,  POP-TOP JZ,  A M MOV,  PUT CALL,  H INX,  B DCX,  AGAIN,
CODE CR ( -- )  A 13 MVI,  PUT CALL,  A 10 MVI,  PUT CALL,  NEXT JMP,
END-CODE

\ Whether the stacks are sized at start-up, to the memory that is found.
| ROM? SIZED-STACKS? OR 0= EQU MEASURED-STACKS?
MEASURED-STACKS? [IF]  \ What MEASURE, will find, if the machine has the memory that the build was told of.
   | RAM-LAST 8 RSHIFT 32 + 2* EQU DATA-CELLS
   | DATA-CELLS EQU RETURN-CELLS
[THEN]

HOST ALSO ASSEMBLER
\ Leaves in DE minus 128 bytes and a 64th of the address in HL. The complement of its high byte is minus a
\ 256th, less one; so four times that, less 124, is wanted.
| : MEASURE, ( -- ) XCHG,  A D MOV,  CMA,  L A MOV,  H -1 MVI,  H DAD,  H DAD,  B -124 LXI,  B DAD,  XCHG, ;

\ Sets up the stacks below the address in HL, and starts Forth. From the top down lie the return stack,
\ the data stack and LIMIT. DE is minus the size of each in turn.
| : LAUNCH, ( -- )
   RP0 SHLD,  RP SHLD,
   MEASURED-STACKS? IF MEASURE, ELSE D /RETURN-STACK NEGATE LXI, THEN
   \ SP0 is a cell below SP, because BC, which holds nothing yet, is pushed by the first item.
   D DAD,  SPHL,  H DCX,  H DCX,  SP0 SHLD,  H INX,  H INX,
   /DATA-STACK /RETURN-STACK - IF D /DATA-STACK NEGATE LXI, THEN
   D DAD,  LIMIT SHLD,
   D BOOT-THREAD LXI,  NEXT JMP, ;

\ Lays a JMP.
| : JUMP! ( to from -- ) $C3 OVER C!  1+ ! ;
PREVIOUS TARGET

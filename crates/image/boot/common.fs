\ What the boot blocks share. The ROM loads one at address 0 and starts it there, with the unit in R0.
\ It moves itself above the system, reads that to address 0, and starts it. After a fault it halts.
\ A test assembles these sources into ../src/boot_blocks.rs.

OCTAL

1000 EQU /BOOT-BLOCK

\ The header, which ends the block. medium.rs fills it in, and SAVE-SYSTEM changes it.
770 EQU MEDIUM-MARK   774 EQU SYSTEM-START   776 EQU SYSTEM-LENGTH

\ A system that drives this medium has its mark in the second of these, and is told the unit in the first.
40 EQU UNIT-CELL   42 EQU MARK-CELL

100 EQU CLOCK-VECTOR   104 EQU ENTRY

\ DEC's later ROMs start only a block that begins with a NOP and a branch. A bus error halts.
LABEL FIRST-WORD  NOP,  ENTRY BR,  6 , 0 ,  END-CODE

HOST ALSO ASSEMBLER
\ An LSI-11's clock may interrupt before the priority is raised. The status word, 2, is also an RTI.
: CLOCK-VECTOR, ( -- ) CLOCK-VECTOR ORG  CLOCK-VECTOR 2 + , 2 , ;

: LOW-STACK, ( -- ) R 2000 # MOV, ;

\ Goes on in a copy of the block that lies just above the system, so all that follows must be
\ relative. The unit is then on the stack, which grows down over the code that has done its work.
: MOVE-UP, ( -- )
   R -) 340 # MOV,  R -) HERE 6 + # MOV,  RTI,
   R2 SYSTEM-LENGTH P MOV,  R3 CLR,  BEGIN,  R2 )+ R3 )+ MOV,  /BOOT-BLOCK # R3 CMP,  HS UNTIL,
   R2 HERE 10 + /BOOT-BLOCK - # ADD,  R R2 MOV,  R2 ) JMP,
   R -) R0 MOV, ;

: HALT-IF, ( condition -- ) IF,  BEGIN, HALT, AGAIN,  THEN, ;

: START-SYSTEM, ( -- )
   R0 R )+ MOV,  MEDIUM-MARK P MARK-CELL @# CMP,  EQ IF,  UNIT-CELL @# R0 MOV,  THEN,
   SYSTEM-START @P JMP, ;
PREVIOUS TARGET

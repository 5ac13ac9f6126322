\ The boot block of an RX01. The ROM loads only its first 128 bytes, which load the rest.
\ R1 is the controller, R2 the address, R3 the sector, R4 the track, and R5 the command to read.
NEW-KERNEL
INCLUDE common.fs

177170 EQU RXCS   2 EQU >DATA
3 EQU EMPTY-BUFFER   7 EQU READ   20 EQU UNIT-1   240 EQU WANTS-OR-DONE
#128 EQU /SECTOR   #26 EQU #SECTORS   #8 EQU BEFORE-SYSTEM
6 EQU HALTED  \ The zero in the first vector serves as a halt, since every word counts here.

\ Waits for the controller. Gives MI if it wants a byte moved, and PL if it is done.
LABEL AWAIT
   BEGIN,  R1 ) B WANTS-OR-DONE # BIT,  NE UNTIL,  R1 ) TST,  HALTED BMI,  R1 ) B TST,  PC RTS,
END-CODE

LABEL READ-SECTOR
   R1 ) R5 MOV,  AWAIT P PC JSR,  >DATA R1 I) R3 MOV,  AWAIT P PC JSR,  >DATA R1 I) R4 MOV,
   AWAIT P PC JSR,  R1 ) EMPTY-BUFFER # MOV,
   BEGIN,  AWAIT P PC JSR,  MI WHILE,  R2 )+ B >DATA R1 I) MOV,  REPEAT,  PC RTS,
END-CODE

HOST ALSO ASSEMBLER
\ RT-11's order takes every second sector of a track, and begins each track six sectors later than
\ the last. R0 counts the sectors that have been read of this track.
: NEXT-SECTOR, ( -- )
   R3 2 # ADD,  R0 INC,  #SECTORS 2/ # R0 CMP,  EQ IF,  R3 INC,  THEN,
   #SECTORS # R0 CMP,  EQ IF,  R0 CLR,  R4 INC,  R3 5 # ADD,  THEN,
   #SECTORS # R3 CMP,  HI IF,  R3 #SECTORS # SUB,  THEN, ;
PREVIOUS TARGET

CLOCK-VECTOR,
LABEL BOOT
   LOW-STACK,  R1 RXCS # MOV,  R5 READ # MOV,  R0 177776 # BIC,  NE IF,  R5 UNIT-1 # BIS,  THEN,
   R2 /SECTOR # MOV,  R4 1 # MOV,  R3 R4 MOV,
   BEGIN,  R3 2 # ADD,  READ-SECTOR P PC JSR,  /BOOT-BLOCK # R2 CMP,  HS UNTIL,
   \ Only what is above must lie in the first sector.
   MOVE-UP,  R2 CLR,  R0 BEFORE-SYSTEM # MOV,  R3 BEFORE-SYSTEM 2* 1+ # MOV,
   BEGIN,  READ-SECTOR P PC JSR,  NEXT-SECTOR,  SYSTEM-LENGTH P R2 CMP,  HS UNTIL,
   START-SYSTEM,
END-CODE

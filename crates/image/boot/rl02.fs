\ The boot block of an RL02. A transfer cannot leave its track, so the system is read a track at a time.
\ R0 is the unit as a command has it, R1 the controller, R2 the bus address, R3 the disk address, and
\ R4 how many words the track has from there.
NEW-KERNEL
INCLUDE common.fs

174400 EQU RLCS   2 EQU >BUS-ADDRESS   4 EQU >DISK-ADDRESS   6 EQU >MULTIPURPOSE
4 EQU GET-STATUS   6 EQU SEEK   10 EQU READ-HEADER   14 EQU READ
13 EQU CLEAR-ERRORS   4 EQU INWARD   20 EQU HEAD-1
4 EQU FIRST-SECTOR   #128 EQU WORDS/SECTOR   #40 WORDS/SECTOR * EQU WORDS/TRACK

\ Gives the command in R5, and waits for the controller and then for the drive.
LABEL COMMAND
   R5 R0 BIS,  R1 ) R5 MOV,  BEGIN,  R1 ) B TST,  MI UNTIL,
   BEGIN,  R1 ) TST,  MI HALT-IF,  R1 ) 1 # BIT,  NE UNTIL,  PC RTS,
END-CODE

HOST ALSO ASSEMBLER
: COMMAND, ( function -- ) >R R5 R> # MOV,  COMMAND P PC JSR, ;

\ A seek is relative, so the heads are asked where they are.
: SEEK, ( -- )
   READ-HEADER COMMAND,  R5 R3 MOV,  R5 177 # BIC,
   R -) >MULTIPURPOSE R1 I) MOV,  R ) 177 # BIC,  R5 R )+ SUB,
   CS IF,  R5 NEG,  ELSE,  R5 INWARD # BIS,  THEN,
   R3 100 # BIT,  NE IF,  R5 HEAD-1 # BIS,  THEN,
   R5 INC,  >DISK-ADDRESS R1 I) R5 MOV,  SEEK COMMAND, ;

\ Reads the rest of the track or of the system, whichever is less.
: READ, ( -- )
   R5 SYSTEM-LENGTH P MOV,  R5 R2 SUB,  R5 ROR,  R5 R4 CMP,  HI IF,  R4 R5 MOV,  THEN,
   >BUS-ADDRESS R1 I) R2 MOV,  >DISK-ADDRESS R1 I) R3 MOV,  R2 R4 ADD,  R2 R4 ADD,
   R4 NEG,  >MULTIPURPOSE R1 I) R4 MOV,  READ COMMAND, ;
PREVIOUS TARGET

CLOCK-VECTOR,
LABEL BOOT
   LOW-STACK,  R0 177774 # BIC,  MOVE-UP,  R0 SWAB,  R1 RLCS # MOV,
   >DISK-ADDRESS R1 I) CLEAR-ERRORS # MOV,  GET-STATUS COMMAND,
   R2 CLR,  R3 FIRST-SECTOR # MOV,  R4 WORDS/TRACK FIRST-SECTOR WORDS/SECTOR * - # MOV,
   BEGIN,
      SEEK,  READ,  R3 77 # BIS,  R3 INC,  R4 WORDS/TRACK # MOV,
   SYSTEM-LENGTH P R2 CMP,  HS UNTIL,
   START-SYSTEM,
END-CODE

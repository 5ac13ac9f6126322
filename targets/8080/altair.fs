\ An Altair 8800 with no operating system: memory from address 0, and an 88-2SIO for the console.

| $40 EQU ORIGIN  \ Below it are the restart vectors.

\ The first and last address of the image, and how much above it must stay free.
ORIGIN  RAM-LAST 1+ -256 AND 2 -  /STACKS /WORKSPACE +  IMAGE-SPACE

\ The image begins with a jump to its start, so that a reset restarts it and a raw binary runs.
| ROM? ROM-FIRST AND EQU FIRST-ADDRESS
ROM? [IF] CDATA  ROM-FIRST 3 +  DUP ORIGIN U< [IF] DROP ORIGIN [THEN] ORG  IDATA [THEN]

INCLUDE primitives.fs

| $10 EQU SIO-STATUS   | $11 EQU SIO-DATA
| 1 EQU RECEIVED       | 2 EQU MAY-SEND
| 3 EQU SIO-RESET      | $11 EQU SIO-FORMAT  \ Eight bits, no parity, the clock over 16, and the two stop bits that a Teletype needs.

HOST ALSO ASSEMBLER
| : DRAIN, ( -- ) BEGIN,  SIO-STATUS IN,  MAY-SEND ANI,  NZ UNTIL, ;
PREVIOUS TARGET

| LABEL PUT  PSW PUSH,  DRAIN,  PSW POP,  SIO-DATA OUT,  RET,  END-CODE
INCLUDE board.fs

| CODE POLL-KEY ( -- char | 0 )
   B PUSH,  SIO-STATUS IN,  RECEIVED ANI,  NZ IF,  SIO-DATA IN,  $7F ANI,  THEN,
   C A MOV,  B 0 MVI,  NEXT JMP,
END-CODE

\ Word set: Tools extensions
CODE BYE ( -- )  DRAIN,  DI,  BEGIN, HLT, AGAIN,  END-CODE

\ The two bytes after the halt are no instructions. They tell an emulator that the program failed.
| CODE FAIL ( -- )  DRAIN,  DI,  HLT,  $FDED ,  END-CODE

\ Where there is no memory the bus reads as RST 7, so a wild jump often comes here.
TURNKEY? ROM? OR 0= [IF]
   | LABEL STRAYED  SP0 LHLD,  SPHL,  -256 THROW,  END-CODE
   STRAYED $38 JUMP!
[THEN]

HOST ALSO ASSEMBLER
\ Tries the last byte of each page above this code, and restores it. Leaves the last that is RAM in HL.
| : FIND-TOP, ( -- )
   H HERE 32 + $FF OR LXI,
   BEGIN,  H INR,  NZ WHILE,  A M MOV,  CMA,  M A MOV,  M CMP,  CMA,  M A MOV,  NZ UNTIL,  THEN,
   H DCR, ;

\ The stack pointer reads the table, since nothing can interrupt.
| : FILL-RAM, ( -- )
   \ The table holds an address and a count to clear, and then runs to copy: each a count, an address and
   \ the bytes. A count of zero ends it.
   SP 0 LXI,  HERE 2 - RAM-TABLE-CELL
   H POP,  B POP,  A XRA,  TIMES,  M A MOV,  H INX,  COUNTED,
   BEGIN,  B POP,  ZERO?,  NZ WHILE,
      D POP,  H 0 LXI,  SP DAD,  TIMES,  A M MOV,  D STAX,  H INX,  D INX,  COUNTED,  SPHL,
   REPEAT, ;
PREVIOUS TARGET

| LABEL START
   DI,  A SIO-RESET MVI,  SIO-STATUS OUT,  A SIO-FORMAT MVI,  SIO-STATUS OUT,
   ROM? [IF]  FILL-RAM,  H RAM-LAST LXI,  [ELSE]  FIND-TOP,  [THEN]
   LAUNCH,
END-CODE

START FIRST-ADDRESS JUMP!  FIRST-ADDRESS STARTS-AT

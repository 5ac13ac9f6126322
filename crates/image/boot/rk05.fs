\ The boot block of an RK05. One transfer reads the whole system.
NEW-KERNEL
INCLUDE common.fs

177412 EQU RKDA   5 EQU READ   2 EQU FIRST-SECTOR

CLOCK-VECTOR,
LABEL BOOT
   LOW-STACK,  R0 177770 # BIC,  MOVE-UP,
   CLC,  R0 ROR,  R0 ROR,  R0 ROR,  R0 ROR,  R0 FIRST-SECTOR # BIS,  \ The unit goes in the top three bits.
   R2 SYSTEM-LENGTH P MOV,  CLC,  R2 ROR,  R2 NEG,
   \ The registers for the disk address, the bus address, the word count and the command lie in a row.
   R1 RKDA # MOV,  R1 ) R0 MOV,  R1 -) CLR,  R1 -) R2 MOV,  R1 -) READ # MOV,
   BEGIN,  R1 ) B TST,  MI UNTIL,  R1 ) TST,  MI HALT-IF,
   START-SYSTEM,
END-CODE

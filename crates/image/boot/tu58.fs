\ The boot block of a TU58. One command reads the whole system, in packets with checksums.
\ R1 is the serial line, R2 the address, R3 the word that is sent or received, and R5 the checksum.
NEW-KERNEL
INCLUDE common.fs

176500 EQU RCSR   2 EQU >RBUF   4 EQU >XCSR   6 EQU >XBUF

\ A packet begins with its kind and its length, which make one word.
2 #10 400 * + EQU CONTROL-HEAD   1 #128 400 * + EQU DATA-HEAD
2 EQU READ   2 EQU FIRST-RECORD

\ Each of these runs its last part twice, for the low byte and for the high one.
LABEL PUT-WORD
   R5 R3 ADD,  R5 ADC,  HERE 4 + P PC JSR,
   BEGIN,  >XCSR R1 I) B TST,  MI UNTIL,  >XBUF R1 I) B R3 MOV,  R3 SWAB,  PC RTS,
LABEL GET-WORD
   HERE 4 + P PC JSR,
   BEGIN,  R1 ) B TST,  MI UNTIL,  R3 B CLR,  R3 B >RBUF R1 I) BIS,  R3 SWAB,  PC RTS,
END-CODE

HOST ALSO ASSEMBLER
: PUT, ( -- ) PUT-WORD P PC JSR, ;
: GET, ( -- ) GET-WORD P PC JSR, ;

: ASK-FOR-SYSTEM, ( -- )
   R5 CLR,  R3 CONTROL-HEAD # MOV, PUT,  R3 READ # MOV, PUT,  R3 R0 MOV, PUT,  R3 CLR, PUT,
   R3 SYSTEM-LENGTH P MOV, PUT,  R3 FIRST-RECORD # MOV, PUT,  R3 R5 MOV, PUT, ;

: GET-DATA, ( -- )
   GET,  DATA-HEAD # R3 CMP,  NE HALT-IF,  R5 R3 MOV,  R4 #64 # MOV,
   BEGIN,  GET,  R2 )+ R3 MOV,  R5 R3 ADD,  R5 ADC,  R4 LOOP,
   GET,  R5 R3 CMP,  NE HALT-IF, ;

\ The second word of the end packet is negative if the drive has failed.
: GET-END, ( -- )
   GET,  CONTROL-HEAD # R3 CMP,  NE HALT-IF,  GET,  R3 TST,  MI HALT-IF,
   R4 5 # MOV,  BEGIN,  GET,  R4 LOOP, ;
PREVIOUS TARGET

CLOCK-VECTOR,
LABEL BOOT
   LOW-STACK,  R0 177770 # BIC,  MOVE-UP,  R1 RCSR # MOV,  R2 CLR,
   ASK-FOR-SYSTEM,  BEGIN,  GET-DATA,  SYSTEM-LENGTH P R2 CMP,  HS UNTIL,  GET-END,
   START-SYSTEM,
END-CODE

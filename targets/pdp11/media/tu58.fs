\ The driver of a system that boots from a TU58, which speaks the radial serial protocol on a DL11.

BEGIN-LIBRARY  INCLUDE prelude.fs  HAS-KERNEL? [IF]

| CHAR D CHAR D 256 * + EQU MEDIUM-MARK
| 256 EQU #MEDIUM-BLOCKS

\ A packet is its kind, its length, that many bytes, and a checksum. The first two make its head.
| 128 EQU /DATA-PACKET
| 1 /DATA-PACKET 256 * + EQU DATA-HEAD   | 2 10 256 * + EQU CONTROL-HEAD
| 4 EQU TU-INIT   | 16 EQU TU-CONTINUE   | 2 EQU TU-READ   | 3 EQU TU-WRITE

\ The body of a command or of an end packet: operation and result, unit, 0, bytes, record.
| CREATE TU-CONTROL  5 CELLS ALLOT

\ Time is counted in rounds of 65536 looks at the line: under 3 seconds on an LSI-11, and about a
\ fifth of that on an 11/73. A real tape may wind for half a minute.
| VARIABLE TU-LOOKS   | VARIABLE TU-ROUNDS
| 4 EQU ROUNDS-TO-WAKE   | 100 EQU ROUNDS-TO-WIND

OCTAL

| 176500 EQU TU-RCSR   | 176502 EQU TU-RBUF   | 176504 EQU TU-XCSR   | 176506 EQU TU-XBUF

\ These four move a word or a byte through R3. Once the time is up, what is received is rubbish.
| LABEL TU-PUT-WORD  HERE 4 + P PC JSR,
| LABEL TU-PUT-BYTE
   BEGIN,  TU-XCSR @# B TST,  MI UNTIL,  TU-XBUF @# B R3 MOV,  R3 SWAB,  PC RTS,
END-CODE
| LABEL TU-GET-WORD  HERE 4 + P PC JSR,
| LABEL TU-GET-BYTE
   BEGIN,  TU-RCSR @# B TST,  PL WHILE,  TU-ROUNDS P TST,  NE WHILE,
      TU-LOOKS P INC,  EQ IF,  TU-ROUNDS P DEC,  THEN,
   REPEAT, THEN,
   R3 B CLR,  R3 B TU-RBUF @# BIS,  R3 SWAB,  PC RTS,
END-CODE

HOST ALSO ASSEMBLER
\ Takes ( addr head ). The address goes to T, the head to TT as the first checksum, and the words' count to R0.
| : OPEN-PACKET, ( -- ) TT S )+ MOV,  T S )+ MOV,  R0 TT MOV,  R0 B CLR,  R0 SWAB,  R0 ASR, ;
| : ADD-TO-SUM, ( -- ) TT R3 ADD,  TT ADC, ;
PREVIOUS TARGET

| CODE PUT-PACKET ( addr head -- )
   OPEN-PACKET,  R3 TT MOV,  TU-PUT-WORD P PC JSR,
   BEGIN,  R3 T )+ MOV,  ADD-TO-SUM,  TU-PUT-WORD P PC JSR,  R0 LOOP,
   R3 TT MOV,  TU-PUT-WORD P PC JSR,  NEXT,
END-CODE

\ The drive does not pause between packets, so little may be done between two of these.
| CODE GET-PACKET ( addr head -- ok? )
   OPEN-PACKET,  S -) CLR,  TU-GET-WORD P PC JSR,  TT R3 CMP,
   EQ IF,
      BEGIN,  TU-GET-WORD P PC JSR,  T )+ R3 MOV,  ADD-TO-SUM,  R0 LOOP,
      TU-GET-WORD P PC JSR,  TT R3 CMP,  EQ IF,  S ) COM,  THEN,
   THEN,  NEXT,
END-CODE

| CODE TU-PUT ( char -- )  R3 S )+ MOV,  TU-PUT-BYTE P PC JSR,  NEXT,  END-CODE
| CODE TU-GET ( -- char )  R3 CLR,  TU-GET-BYTE P PC JSR,  R3 SWAB,  S -) R3 MOV,  NEXT,  END-CODE

DECIMAL

\ The NULs only time the BREAK.
| : TU-BREAK ( -- ) 1 TU-XCSR !  4 0 DO 0 TU-PUT LOOP  BEGIN TU-XCSR @ 128 AND UNTIL  0 TU-XCSR ! ;
| : IN-TIME? ( -- flag ) TU-ROUNDS @ 0<> ;

\ Each transfer begins with this, so it does not matter how the last one ended.
| : WAKE-DRIVE ( -- ok? )
   TU-BREAK  TU-RBUF @ DROP  TU-INIT TU-PUT  TU-INIT TU-PUT  ROUNDS-TO-WAKE TU-ROUNDS !
   BEGIN TU-GET TU-CONTINUE = IN-TIME? 0= OR UNTIL  IN-TIME?  ROUNDS-TO-WIND TU-ROUNDS ! ;

| : TU-COMMAND ( u operation -- )
   TU-CONTROL !  2* TU-CONTROL 8 + !  BOOT-UNIT @ TU-CONTROL 2 + !  0 TU-CONTROL 4 + !  1024 TU-CONTROL 6 + !
   TU-CONTROL CONTROL-HEAD PUT-PACKET ;

\ The result, in the high byte of the first word, is negative for a failure.
| : TU-END? ( -- ok? ) TU-CONTROL CONTROL-HEAD GET-PACKET  TU-CONTROL @ 0< 0= AND  IN-TIME? AND ;

| : READ-MEDIUM ( addr u -- ok? )
   WAKE-DRIVE 0= IF 2DROP 0 EXIT THEN  TU-READ TU-COMMAND
   1024 BOUNDS DO  I DATA-HEAD GET-PACKET 0= IF 0 UNLOOP EXIT THEN  /DATA-PACKET +LOOP  TU-END? ;

| : WRITE-MEDIUM ( addr u -- ok? )
   WAKE-DRIVE 0= IF 2DROP 0 EXIT THEN  TU-WRITE TU-COMMAND
   1024 BOUNDS DO  TU-GET TU-CONTINUE - IF 0 UNLOOP EXIT THEN  I DATA-HEAD PUT-PACKET  /DATA-PACKET +LOOP  TU-END? ;

INCLUDE system.fs

[THEN]  END-LIBRARY

\ A program under CP/M 2.2. It takes the whole transient area, and ends with a warm start.

| 0 EQU WARM-START   | 5 EQU BDOS-ENTRY   | $100 EQU TRANSIENT-AREA
| $1400 EQU /SYSTEM  \ About the least that a BDOS and a BIOS take.

TRANSIENT-AREA 3 +  -1  /STACKS /SYSTEM + /WORKSPACE +  IMAGE-SPACE

INCLUDE primitives.fs

| 2 EQU CONSOLE-OUTPUT   | 6 EQU DIRECT-CONSOLE   | 108 EQU RETURN-CODE

| CODE BDOS ( x function -- char )  \ Gives DE to the system, and takes A from it.
   H POP,  D PUSH,  XCHG,  BDOS-ENTRY CALL,  D POP,  C A MOV,  B 0 MVI,  NEXT JMP,
END-CODE

| CREATE AWAITED  0 C,  \ A key that has been taken from the system and not yet given to Forth, or 0.
| 3 EQU CONTROL-C   | 19 EQU CONTROL-S

HOST ALSO ASSEMBLER
| : LOOK-FOR-KEY, ( -- ) C DIRECT-CONSOLE MVI,  E $FF MVI,  BDOS-ENTRY CALL, ;  \ Gives it in A, or 0.
| : WARM-START, ( -- ) 0 RST, ;
PREVIOUS TARGET

\ Looks for a key during output. Control-C breaks the program off: to the prompt if there is one.
| LABEL HEED-KEY
   LOOK-FOR-KEY,  CONTROL-C CPI,  RNZ,  TURNKEY? [IF] WARM-START, [ELSE] -28 THROW, [THEN]
END-CODE

| LABEL PUT
   B PUSH,  D PUSH,  H PUSH,
   \ Direct output neither takes keys nor expands tabs, but it reads the last three codes as requests.
   E A MOV,  C DIRECT-CONSOLE MVI,  $FD CPI,  NC IF, C CONSOLE-OUTPUT MVI, THEN,  BDOS-ENTRY CALL,
   AWAITED LDA,  A ORA,  HEED-KEY CZ,
   \ Control-S holds the output until the next key, which is dropped.
   CONTROL-S CPI,  Z IF,  BEGIN,  HEED-KEY CALL,  A ORA,  NZ UNTIL,  A XRA,  THEN,
   AWAITED STA,  H POP,  D POP,  B POP,  RET,
END-CODE
INCLUDE board.fs

\ Some systems never report that a key is ready, and give one only to a program that waits in the BIOS.
\ The jump at 0 leads to the second entry of the BIOS, and CONIN is two entries on.
| LABEL CONSOLE-INPUT  WARM-START 1+ LHLD,  D 6 LXI,  D DAD,  PCHL,  END-CODE
| CODE AWAIT-KEY ( -- )  B PUSH,  D PUSH,  CONSOLE-INPUT CALL,  AWAITED STA,  RESUME JMP,  END-CODE

| CODE POLL-KEY ( -- char | 0 )
   B PUSH,  H AWAITED LXI,  A M MOV,  M 0 MVI,  A ORA,
   Z IF,  D PUSH,  LOOK-FOR-KEY,  D POP,  THEN,
   $7F ANI,  C A MOV,  B 0 MVI,  NEXT JMP,
END-CODE

\ Word set: Tools extensions
CODE BYE ( -- )  WARM-START,  END-CODE

\ CP/M 3 stops a command file on this code. Version 2.2 ignores the call.
| CODE FAIL ( -- )  C RETURN-CODE MVI,  D $FF00 LXI,  BDOS-ENTRY CALL,  WARM-START,  END-CODE

\ The jump at 5 leads into the first page of the BDOS, and the stacks begin below that page.
| LABEL START  BDOS-ENTRY 1+ LHLD,  L 0 MVI,  LAUNCH,  END-CODE

START TRANSIENT-AREA JUMP!  TRANSIENT-AREA STARTS-AT

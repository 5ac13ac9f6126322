\ A program under CP/M 2.2. It takes the whole transient area, and ends with a warm start.

| 0 EQU WARM-START   | 5 EQU BDOS-ENTRY   | $100 EQU TRANSIENT-AREA
| $1400 EQU /SYSTEM  \ About the least that a BDOS and a BIOS take.

TRANSIENT-AREA 3 +  -1  /STACKS /SYSTEM + /WORKSPACE +  IMAGE-SPACE

INCLUDE primitives.fs

| 2 EQU CONSOLE-OUTPUT   | 6 EQU DIRECT-CONSOLE   | 108 EQU RETURN-CODE

| CODE BDOS ( x function -- char )  \ Gives DE to the system, and takes A from it.
   H POP,  D PUSH,  XCHG,  BDOS-ENTRY CALL,  D POP,  C A MOV,  B 0 MVI,  NEXT JMP,
END-CODE

\ Direct output neither takes keys nor expands tabs, but it reads the last three codes as requests.
| LABEL PUT
   B PUSH,  D PUSH,  H PUSH,  E A MOV,  C DIRECT-CONSOLE MVI,  $FD CPI,  NC IF, C CONSOLE-OUTPUT MVI, THEN,
   BDOS-ENTRY CALL,  H POP,  D POP,  B POP,  RET,
END-CODE
INCLUDE board.fs

| VARIABLE AWAITED  \ The key that AWAIT-KEY got, or 0.

\ Some systems never report that a key is ready, and give one only to a program that waits in the BIOS.
\ The jump at 0 leads to the second entry of the BIOS, and CONIN is two entries on.
| LABEL CONSOLE-INPUT  WARM-START 1+ LHLD,  D 6 LXI,  D DAD,  PCHL,  END-CODE
| CODE AWAIT-KEY ( -- )  B PUSH,  D PUSH,  CONSOLE-INPUT CALL,  AWAITED STA,  RESUME JMP,  END-CODE

| CODE POLL-KEY ( -- char | 0 )
   B PUSH,  H AWAITED LXI,  A M MOV,  M 0 MVI,  A ORA,
   Z IF,  D PUSH,  C DIRECT-CONSOLE MVI,  E $FF MVI,  BDOS-ENTRY CALL,  D POP,  THEN,
   $7F ANI,  C A MOV,  B 0 MVI,  NEXT JMP,
END-CODE

\ Word set: Tools extensions
CODE BYE ( -- )  WARM-START JMP,  END-CODE

\ CP/M 3 stops a command file on this code. Version 2.2 ignores the call.
| CODE FAIL ( -- )  C RETURN-CODE MVI,  D $FF00 LXI,  BDOS-ENTRY CALL,  WARM-START JMP,  END-CODE

\ The jump at 5 leads into the first page of the BDOS, and the stacks begin below that page.
| LABEL START  BDOS-ENTRY 1+ LHLD,  L 0 MVI,  LAUNCH,  END-CODE

START TRANSIENT-AREA JUMP!  TRANSIENT-AREA STARTS-AT

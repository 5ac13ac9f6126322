\ A job under TOPS-10. It reaches the world through the monitor alone.

OCTAL

| -1 EQU ON-TOPS-10
| 140 EQU ORIGIN  \ Below it are the accumulators and the job's data, of which these are used.
| 42 EQU .JBERR   | 120 EQU .JBSA   | 124 EQU .JBREN

| /STACKS /MARGIN + /WORKSPACE + EQU /ABOVE-IMAGE
ORIGIN 777777 /ABOVE-IMAGE IMAGE-SPACE

INCLUDE primitives.fs  OCTAL
INCLUDE launch.fs

\ The monitor's instructions. Those for files have a channel where others have an accumulator.
| 047000000000 EQU .RESET    | 047000000011 EQU .CORE     | 047000000012 EQU .EXIT   | 050000000000 EQU .OPEN
| 051000000000 EQU .INCHRW   | 051040000000 EQU .OUTCHR   | 051100000000 EQU .INCHRS

| 17 EQU TERMINAL

HOST ALSO ASSEMBLER
| : PUT-CHAR, ( address -- ) .OUTCHR ADDRESSED, ;
| : WAIT-FOR-KEY, ( address -- ) .INCHRW ADDRESSED, ;
| : LOOK-FOR-KEY, ( address -- ) .INCHRS ADDRESSED, ;
PREVIOUS TARGET

INCLUDE timesharing.fs

\ Word set: Tools extensions
CODE BYE ( -- )  .EXIT ,  END-CODE

| CODE FAIL ( -- )  0 .JBERR AOS,  .EXIT ,  END-CODE

\ The status that turns the echo off, TTY in SIXBIT, and no buffers.
| CREATE NO-ECHO  200 ,  646471000000 ,  0 ,

HOST ALSO ASSEMBLER
\ Asks for 4K words less after each refusal, while that leaves room above the image, whose end is in the
\ left half of .JBSA. Leaves the last address that the job has in 3.
| : TAKE-CORE, ( -- )
   3 RAM-LAST MOVEI,  5 .JBSA HLRZ,  5 /ABOVE-IMAGE 1- ADDI,
   BEGIN,  4 3 MOVE,  4 0 .CORE BOTH,  0 0 CAIA,  SKIPPED WHILE,
      3 10000 SUBI,  3 5 CAMGE,  ['] FAIL JRST,
   REPEAT, ;
PREVIOUS TARGET

\ A save file is known to be for TOPS-10 by this first instruction.
| LABEL START
   .RESET ,  TERMINAL NO-ECHO .OPEN BOTH,  0 0 JFCL,  FORGET-CHANNELS,  TAKE-CORE,  LAUNCH,
END-CODE

START .JBREN !  START STARTS-AT

DECIMAL

\ A job under ITS, on any of its processors. It reaches the world through the monitor alone.

OCTAL

| -1 EQU ON-ITS
| 100 EQU ORIGIN  \ Below it are the accumulators, and the words for interrupts.
| 2000 EQU /PAGE

ORIGIN 777777  /STACKS /MARGIN + /WORKSPACE +  IMAGE-SPACE

INCLUDE primitives.fs  OCTAL
INCLUDE launch.fs

\ The monitor's instructions. Most have a channel where others have an accumulator.
| 040000000000 EQU .IOT     | 041000000000 EQU .OPEN    | 042000000002 EQU .LISTEN
| 042000000007 EQU .CLOSE   | 042040000033 EQU .LOGOUT  | 043000000000 EQU .CALL
| 043200000000 EQU .VALUE   | 043300000000 EQU .CORE    | 047000000000 EQU .ACCESS

| 16 EQU KEYBOARD   | 17 EQU PRINTER

HOST ALSO ASSEMBLER
| : PUT-CHAR, ( address -- ) PRINTER SWAP .IOT BOTH, ;
| : WAIT-FOR-KEY, ( address -- ) KEYBOARD SWAP .IOT BOTH, ;
| : LOOK-FOR-KEY, ( ac -- ) >R  R@ 0 .LISTEN BOTH,  R@ HERE 3 + JUMPE,  R> WAIT-FOR-KEY,  0 0 CAIA, ;
PREVIOUS TARGET

INCLUDE timesharing.fs

\ Word set: Tools extensions
CODE BYE ( -- )  .LOGOUT ,  END-CODE

| CODE FAIL ( -- )  .VALUE ,  END-CODE  \ The job stays, for DDT to look at.

\ The mode, and TTY in SIXBIT. Output is raw, since Forth makes its own new lines.
| CREATE FOR-KEYS  000000646471 ,   | CREATE FOR-PRINTING  000041646471 ,

\ A call of TTYSET. In each of the twelve groups of characters a key is given at once, with no echo.
| CREATE EACH-KEY  020202020202 ,
| CREATE NO-ECHO  400000000000 ,  646471634564 ,  001000000000 KEYBOARD + ,  EACH-KEY ,  400000000000 EACH-KEY + ,

HOST ALSO ASSEMBLER
| : OR-FAIL, ( -- ) ['] FAIL JRST, ;  \ After a call that skips if it succeeds.
PREVIOUS TARGET

| LABEL START
   KEYBOARD FOR-KEYS .OPEN BOTH,  OR-FAIL,  PRINTER FOR-PRINTING .OPEN BOTH,  OR-FAIL,
   0 NO-ECHO .CALL BOTH,  0 0 JFCL,  \ This fails, and does not matter, if a file stands in for the terminal.
   0 RAM-LAST /PAGE / 1+ .CORE BOTH,  OR-FAIL,
   FORGET-CHANNELS,  3 RAM-LAST MOVEI,  LAUNCH,
END-CODE

START STARTS-AT

DECIMAL

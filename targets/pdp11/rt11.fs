\ A program under RT-11. It reaches the world through the monitor alone.

OCTAL

| 10000 EQU /MONITOR  \ About what the single-job monitor takes.
1000 157777  /STACKS /MONITOR + /WORKSPACE +  IMAGE-SPACE

INCLUDE primitives.fs  OCTAL

\ The job status word: lower case, REENTER allowed, keys at once with no echo, and no waiting.
| 44 EQU JOB-STATUS   | 40000 20000 + 10000 + 100 + EQU JOB-BITS
JOB-BITS JOB-STATUS !

[DEFINED] BLOCK [IF] REQUIRE ../common/file-state.fs [THEN]

| 340 EQU .TTINR   | 341 EQU .TTOUTR   | 350 EQU .EXIT   | 354 EQU .SETTOP   | 375 EQU .REQUEST

HOST ALSO ASSEMBLER
| : PUT, ( -- ) BEGIN, .TTOUTR EMT, CC UNTIL, ;
PREVIOUS TARGET
INCLUDE board.fs

| CODE POLL-KEY ( -- char | 0 )  S -) CLR,  .TTINR EMT,  CC IF, S ) B 0 MOV, THEN,  NEXT,  END-CODE

HOST ALSO ASSEMBLER
| : LEAVE-JOB, ( -- ) 0 PC MOV,  .EXIT EMT, ;  \ R0 must not be zero, or REENTER is refused.
PREVIOUS TARGET

\ Word set: Tools extensions
CODE BYE ( -- )  LEAVE-JOB,  END-CODE

| CODE FAIL ( -- )  53 @# B 4 # BIS,  LEAVE-JOB,  END-CODE  \ The user error byte stops a command file.

TURNKEY? 0= [IF]
   \ The monitor forgets the handler each time that it calls it, with carry set for a trap to 10.
   | LABEL TRAP-REQUEST  1400 , 0 ,
   | LABEL TRAPPED
      T #-9 # MOV,  CS IF, T #-256 # MOV, THEN,
      0 TRAP-REQUEST # MOV,  .REQUEST EMT,  0 T MOV,  THROW-FROM-TRAP,
   END-CODE
   TRAPPED TRAP-REQUEST CELL+ !
[THEN]

\ REENTER comes in one word before the start. Starting again keeps the dictionary. Either way the monitor
\ has set the stack pointer.
| LABEL REENTRY  NOP,
| LABEL START
   \ At an exit the monitor closes every channel, and takes back the bits for the terminal.
   JOB-STATUS @# JOB-BITS # BIS,
   [DEFINED] BLOCK [IF]  BLOCKS-OPEN? P CLR,  TURNKEY? 0= [IF] #OPEN-TEXTS P CLR, [THEN]  [THEN]
   TURNKEY? 0= [IF] 0 TRAP-REQUEST # MOV,  .REQUEST EMT, [THEN]
   \ Asks for all memory. R0 comes back as the highest address that the job may use.
   0 -2 # MOV,  .SETTOP EMT,  S 0 MOV,  LAUNCH,
END-CODE

START STARTS-AT

DECIMAL

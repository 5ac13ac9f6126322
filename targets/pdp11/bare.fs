\ A PDP-11 with no operating system: memory from address 0, and a DL11 for the console.

OCTAL

| 410 EQU ORIGIN   \ Below it are the vectors, and a stack for the first few instructions.
| 300 EQU /LOADER  \ The top of memory is left alone, so that the absolute loader survives.

\ The first and last address of the image, and how much above it must stay free.
ORIGIN 157777  /STACKS /WORKSPACE +  ROM? 0= /LOADER AND +  IMAGE-SPACE

\ The image begins with a jump to its start, so that 0G restarts it and a raw binary runs.
| ROM? ROM-FIRST AND EQU FIRST-ADDRESS
ROM? [IF] CDATA  ROM-FIRST ORIGIN U< [IF] ROM-FIRST ORIGIN + [ELSE] ROM-FIRST 4 + [THEN] ORG  IDATA [THEN]

INCLUDE primitives.fs  OCTAL

| 177560 EQU RCSR   | 177562 EQU RBUF   | 177564 EQU XCSR   | 177566 EQU XBUF

HOST ALSO ASSEMBLER
| : DRAIN, ( -- ) BEGIN, XCSR @# B TST, MI UNTIL, ;
PREVIOUS TARGET

| LABEL PUT  DRAIN,  XBUF @# B 0 MOV,  PC RTS,  END-CODE
INCLUDE board.fs

| CODE POLL-KEY ( -- char | 0 )
   S -) CLR,  RCSR @# B TST,  MI IF,  S ) B RBUF @# MOV,  S ) 200 # BIC,  THEN,  NEXT,
END-CODE

\ Word set: Tools extensions
CODE BYE ( -- )  BEGIN, DRAIN, HALT, AGAIN,  END-CODE

\ The word after the halt is no instruction. It tells an emulator that the program failed.
| CODE FAIL ( -- )  DRAIN, HALT,  77 ,  END-CODE

\ An image in ROM sets the vectors only if they lie in its ROM or RAM.
| ROM? 0= RAM-FIRST 0= OR ROM-FIRST 0= OR EQU VECTORS?

HOST
| : VECTOR! ( pc psw vector -- ) VECTORS? IF TUCK CELL+ ! ! ELSE DROP 2DROP THEN ;
TARGET

\ The LSI-11's clock cannot be turned off. Its status word, 2, is also an RTI.
102 2 100 VECTOR!

TURNKEY? [IF]  \ A trap halts, with the PC just past its vector.
   | 6 EQU BUS-ERROR   6 0 4 VECTOR!   12 0 10 VECTOR!   116 0 114 VECTOR!
[ELSE]
   | LABEL ILLEGAL  0 #-256 # MOV,  AHEAD,
   | LABEL PARITY-ERROR  0 #-263 # MOV,  AHEAD,
   | LABEL BUS-ERROR  0 #-9 # MOV,  THEN,  THEN,  THROW-FROM-TRAP,
   END-CODE
   BUS-ERROR 340 4 VECTOR!  ILLEGAL 340 10 VECTOR!  ILLEGAL 340 14 VECTOR!
   ILLEGAL 340 20 VECTOR!   ILLEGAL 340 30 VECTOR!  ILLEGAL 340 34 VECTOR!
   PARITY-ERROR 340 114 VECTOR!
[THEN]

HOST ALSO ASSEMBLER
\ Returns from a made-up interrupt to the next instruction, with priority 7.
| : INTERRUPTS-OFF, ( -- ) R -) 340 # MOV,  R -) HERE 6 + # MOV,  RTI, ;  \ The way that all models have.

\ Tries the top of memory 1K words lower after each bus error, and each time that a word does not read
\ back: some machines answer where they have no RAM. Leaves it in S.
| : FIND-TOP, ( -- )
   \ The bus error vector is pointed at the next line, which resets the stack and tries again.
   S 164000 /LOADER - # MOV,  4 @# HERE 6 + # MOV,
   BEGIN,  R ORIGIN # MOV,  S 4000 # SUB,  0 S MOV,  0 -) R MOV,  0 ) R CMP,  EQ UNTIL,
   4 @# BUS-ERROR # MOV, ;

\ Sets up RAM from the table in ROM. That holds an address and a count to clear, and then runs to copy: each
\ a count, an address, and bytes up to an even address. A count of zero ends it.
| : FILL-RAM, ( -- )
   0 0 # MOV,  HERE 2 - RAM-TABLE-CELL
   T 0 )+ MOV,  TT 0 )+ MOV,  NE IF,  BEGIN, T )+ B CLR, TT LOOP,  THEN,
   BEGIN,  TT 0 )+ MOV,  NE WHILE,
      T 0 )+ MOV,  BEGIN, T )+ B 0 )+ MOV, TT LOOP,  0 INC,  0 1 # BIC,
   REPEAT, ;
PREVIOUS TARGET

| LABEL START
   ROM? [IF]
      S RAM-LAST 1+ -2 AND # MOV,  R S MOV,  INTERRUPTS-OFF,  FILL-RAM,
   [ELSE]
      R ORIGIN # MOV,  INTERRUPTS-OFF,  FIND-TOP,
   [THEN]
   LAUNCH,
END-CODE

\ 137 is JMP @#.
137 FIRST-ADDRESS !  START FIRST-ADDRESS CELL+ !  START STARTS-AT

\ The processor comes through this vector when the power fails, and again when it is back.
START 340 24 VECTOR!

DECIMAL

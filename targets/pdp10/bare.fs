\ A PDP-10 with no operating system. The image finds out which model it is on when it starts.

OCTAL

| 1000 EQU ORIGIN  \ Below it are the accumulators, and the words for traps and for the console.

\ The first and last address of the image, and how much above it must stay free.
ORIGIN 777777  /STACKS /MARGIN + /WORKSPACE +  IMAGE-SPACE
ROM? ROM-FIRST ORIGIN U< AND [IF] CDATA ORIGIN ORG IDATA [THEN]

INCLUDE primitives.fs  OCTAL
INCLUDE launch.fs

| VARIABLE MODEL  \ 0 for a KA10 or a KI10, whose console is on the I/O bus; above that for a KS10; below for a KL10.

\ A KL10 takes three dozen words more, which a turnkey image is spared.
| TURNKEY? 0= EQU FOR-KL10?

| 120 EQU TTY   | 20 EQU BUSY   | 40 EQU RECEIVED

\ The KS10's console processor trades characters through two words, when a flag calls it.
| 32 EQU KEY-WORD   | 33 EQU PRINT-WORD   | 400 EQU VALID

HOST ALSO ASSEMBLER
| : CALL-CONSOLE, ( -- ) 0 12000 CONO, ;
| : IF-I/O-BUS, ( -- orig ) 0 MODEL SKIPE,  SKIPPED IF, ;
| : IF-KL10, ( -- orig ) 0 MODEL SKIPL,  SKIPPED IF, ;
PREVIOUS TARGET

FOR-KL10? [IF]
   \ The KL10's console is a PDP-11. It is given a command in a word of memory, and sets flags in others.
   | 200 EQU DTE   | 20000 EQU DOORBELL   | 4000 EQU TO-PRINT   | 4400 EQU CONSOLE-ON
   | 444 EQU OBEYED?   | 450 EQU KL10-KEY   | 451 EQU KL10-COMMAND   | 455 EQU PRINTED?   | 456 EQU KL10-KEY?

   | LABEL TELL-KL10  \ Gives the command in accumulator 0.
      0 OBEYED? SETZM,  0 KL10-COMMAND MOVEM,  DTE DOORBELL CONO,  BEGIN, 0 OBEYED? SKIPN, SKIPPED UNTIL,  R 0 POPJ,
   END-CODE
[THEN]

| LABEL PUT  \ Prints accumulator 0, and waits until it has gone.
   0 177 ANDI,
   IF-I/O-BUS,  TTY 0 DATAO,  BEGIN, TTY BUSY CONSZ, SKIPPED UNTIL,  R 0 POPJ,  THEN,
   FOR-KL10? [IF]  IF-KL10,
      0 PRINTED? SETZM,  0 TO-PRINT IORI,  R TELL-KL10 PUSHJ,  BEGIN, 0 PRINTED? SKIPN, SKIPPED UNTIL,  R 0 POPJ,
   THEN,  [THEN]
   0 VALID IORI,  0 PRINT-WORD MOVEM,  CALL-CONSOLE,  BEGIN, 0 PRINT-WORD SKIPE, SKIPPED UNTIL,  R 0 POPJ,
END-CODE

\ Word set: Core
CODE EMIT ( char -- )  0 T MOVE,  R PUT PUSHJ,  DROP,  NEXT,
CODE TYPE ( c-addr u -- )
   SECOND,  T GT IF,  BEGIN,  0 TT ) MOVE,  R PUT PUSHJ,  TT 1 ADDI,  T LOOP,  THEN,  DROP,  NEXT,
END-CODE

| CODE POLL-KEY ( -- char | 0 )
   DUP,  T 0 SETZ,
   FOR-KL10? [IF]  IF-KL10,
      0 KL10-KEY? SKIPN,  NEXT,  T KL10-KEY MOVE,  0 KL10-KEY? SETZM,  T 177 ANDI,  NEXT,
   THEN,  [THEN]
   IF-I/O-BUS,  TTY RECEIVED CONSZ,  TTY T DATAI,
   ELSE,  0 KEY-WORD SKIPN,  CALL-CONSOLE,  T KEY-WORD SKIPE,  0 KEY-WORD SETZM,
   THEN,  T 177 ANDI,  NEXT,
END-CODE

\ Word set: Tools extensions
CODE BYE ( -- )  HERE HALT,  END-CODE

| CODE FAIL ( -- )  777777 HALT,  END-CODE  \ That address tells an emulator that the program failed.

\ Instructions that the machine lacks run word 41 or 61, or on the later models go where word 430 says.
TURNKEY? ROM? OR 0= [IF]
   | LABEL ILLEGAL  S SP0 MOVE,  #-256 THROW,  END-CODE
   \ 254000000000 is JRST.
   ILLEGAL 254000000000 +  DUP 41 !  61 !   ILLEGAL 430 !
[THEN]

| 10000 EQU /BANK

HOST ALSO ASSEMBLER
\ The older two read zero where they have no memory. Leaves the last address that there is in 3.
| : FIND-TOP, ( -- )
   3 RAM-LAST /BANK + 777777 AND MOVEI,
   BEGIN,  3 /BANK NEGATE 3 I) MOVEI,  0 MODEL SKIPE,  SKIPPED WHILE,  0 3 ) SETOM,  0 3 ) SKIPN,  SKIPPED UNTIL,  THEN, ;

FOR-KL10? [IF]
\ DEC's test: the KL10 alone sets a flag in 6 when a number does not fit in a string. The two words in the
\ code are the operand of that EXTEND. The accumulators serve as a return stack, since there is none yet.
| : TRY-KL10, ( -- )
   3 1 MOVEI,  4 0 SETZ,  6 1 MOVEI,  3 HERE 2 + 123000000000 BOTH,  HERE 3 + JRST,  012000000000 , 0 ,
   6 200000 TLNN,  SKIPPED IF,  0 MODEL SETOM,  0 CONSOLE-ON MOVEI,  R 6 MOVEI,  R TELL-KL10 PUSHJ,  THEN, ;
[THEN]

\ Sets up RAM from the table in ROM. That holds an address and a count to clear, and then runs to copy: each
\ a count, an address and the words. A count of zero ends it.
| : FILL-RAM, ( -- )
   3 HERE 2 + MOVE,  0 0 CAIA,  HERE RAM-TABLE-CELL 0 ,
   4 3 ) MOVE,  5 1 3 I) MOVE,  5 GT IF,  BEGIN,  0 4 ) SETZM,  4 1 ADDI,  5 LOOP,  THEN,
   BEGIN,  3 2 ADDI,  5 3 ) MOVE,  5 NE WHILE,
      4 1 3 I) MOVE,  BEGIN,  0 2 3 I) MOVE,  0 4 ) MOVEM,  3 1 ADDI,  4 1 ADDI,  5 LOOP,
   REPEAT, ;
PREVIOUS TARGET

| LABEL START
   ROM? [IF] FILL-RAM, [THEN]
   \ DEC's test. Only a KA10 carries into the left half, and of the others a KI10's BLT leaves its pointer alone.
   3 0 SETO,  3 HERE 1+ AOBJN,  3 -1 TLZN,  3 0 BLT,  3 MODEL MOVEM,
   FOR-KL10? [IF]  3 NE IF, TRY-KL10, THEN,  [THEN]
   ROM? [IF] 3 RAM-LAST MOVEI, [ELSE] FIND-TOP, [THEN]
   LAUNCH,
END-CODE

START STARTS-AT

DECIMAL

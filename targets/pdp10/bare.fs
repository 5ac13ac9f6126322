\ A KA10 or a KS10 with no operating system. The image finds out which it is on when it starts.

OCTAL

| 1000 EQU ORIGIN  \ Below it are the accumulators, and the words for traps and for the console.

\ The first and last address of the image, and how much above it must stay free.
ORIGIN 777777  /STACKS /MARGIN + /WORKSPACE +  IMAGE-SPACE
ROM? ROM-FIRST ORIGIN U< AND [IF] CDATA ORIGIN ORG IDATA [THEN]

INCLUDE primitives.fs  OCTAL
INCLUDE launch.fs

| VARIABLE KA10?

| 120 EQU TTY   | 20 EQU BUSY   | 40 EQU RECEIVED

\ The KS10's console processor trades characters through two words, when a flag calls it.
| 32 EQU KEY-WORD   | 33 EQU PRINT-WORD   | 400 EQU VALID

HOST ALSO ASSEMBLER
| : CALL-CONSOLE, ( -- ) 0 12000 CONO, ;
| : IF-KA10, ( -- orig ) 0 KA10? SKIPN,  SKIPPED IF, ;
PREVIOUS TARGET

| LABEL PUT  \ Prints accumulator 0, and waits until it has gone.
   0 177 ANDI,
   IF-KA10,  TTY 0 DATAO,  BEGIN, TTY BUSY CONSZ, SKIPPED UNTIL,  R 0 POPJ,  THEN,
   0 VALID IORI,  0 PRINT-WORD MOVEM,  CALL-CONSOLE,  BEGIN, 0 PRINT-WORD SKIPE, SKIPPED UNTIL,  R 0 POPJ,
END-CODE

\ Word set: Core
CODE EMIT ( char -- )  0 T MOVE,  R PUT PUSHJ,  DROP,  NEXT,
CODE TYPE ( c-addr u -- )
   SECOND,  T GT IF,  BEGIN,  0 TT ) MOVE,  R PUT PUSHJ,  TT 1 ADDI,  T LOOP,  THEN,  DROP,  NEXT,
END-CODE

| CODE POLL-KEY ( -- char | 0 )
   DUP,  T 0 SETZ,
   IF-KA10,  TTY RECEIVED CONSZ,  TTY T DATAI,
   ELSE,  0 KEY-WORD SKIPN,  CALL-CONSOLE,  T KEY-WORD SKIPE,  0 KEY-WORD SETZM,
   THEN,  T 177 ANDI,  NEXT,
END-CODE

\ Word set: Tools extensions
CODE BYE ( -- )  HERE HALT,  END-CODE

| CODE FAIL ( -- )  777777 HALT,  END-CODE  \ That address tells an emulator that the program failed.

\ Instructions that the machine lacks run word 41 or 61, or on a KS10 go where word 430 says.
TURNKEY? ROM? OR 0= [IF]
   | LABEL ILLEGAL  S SP0 MOVE,  #-256 THROW,  END-CODE
   \ 254000000000 is JRST.
   ILLEGAL 254000000000 +  DUP 41 !  61 !   ILLEGAL 430 !
[THEN]

HOST ALSO ASSEMBLER
\ A KA10 reads zero where it has no memory. Leaves the last address that it has in 3.
| : FIND-TOP, ( -- )
   IF-KA10,  3 10000 ADDI,  BEGIN,  3 10000 SUBI,  0 3 ) SETOM,  0 3 ) SKIPN,  SKIPPED UNTIL,  THEN, ;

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
   3 0 SETO,  3 HERE 1+ AOBJN,  3 KA10? MOVEM,  \ Only the KA10 carries into the left half.
   3 RAM-LAST MOVEI,  ROM? 0= [IF] FIND-TOP, [THEN]
   LAUNCH,
END-CODE

START STARTS-AT

DECIMAL

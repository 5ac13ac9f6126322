\ Files under ITS. A name is like DSK:DIR;NAME1 NAME2, and a dot may stand for the blank.

INCLUDE entries.fs

| 3 EQU END-OF-TEXT   | END-OF-TEXT EQU WORD-PADDING

\ With no second name, the one with the highest number is meant.
| : ENTRY-NAME! ( c-addr u -- )
   DEVICE! BL SKIP  [CHAR] ; PART  2 PICK 0= IF 2SWAP THEN  SIXBIT FILE-DIRECTORY !  BL SKIP
   2DUP BL SCAN NIP IF BL ELSE [CHAR] . THEN PART NAME-1!
   DUP 0= IF 2DROP S" >" THEN  SIXBIT NAME-2 ! ;

OCTAL

\ A call by name is a mark, the name, and a word for each parameter, whose left half says what it is for.
| 400000000000 EQU CALL-MARK   | 2000000000 EQU FOR-RESULT   | 3000000000 EQU FOR-ERROR   | 5000000000 EQU FOR-BITS
| 6 EQU MOST-ARGUMENTS
| MOST-ARGUMENTS BUFFER: CALL-ARGUMENTS
| MOST-ARGUMENTS 5 + BUFFER: CALL-BLOCK
| VARIABLE CALL-RESULT   | VARIABLE CALL-ERROR

| : >IOR ( error -- ior )
   CASE
      1 OF #-260 ENDOF   4 OF #-38 ENDOF   5 OF #-261 ENDOF   6 OF #-261 ENDOF
      13 OF #-258 ENDOF  20 OF #-38 ENDOF  26 OF #-262 ENDOF  #-37 SWAP
   ENDCASE ;

| : PARAMETER, ( addr1 x -- addr2 ) OVER ! 1+ ;
| : SYSTEM-CALL ( x1 .. xn n bits c-addr u -- ior )
   SIXBIT CALL-BLOCK CALL-MARK PARAMETER,  SWAP PARAMETER,  SWAP FOR-BITS + PARAMETER,
   OVER 0 DO  CALL-ARGUMENTS I + PARAMETER,  LOOP
   CALL-RESULT FOR-RESULT + PARAMETER,  CALL-ERROR FOR-ERROR + CALL-MARK + SWAP !
   0 SWAP 1- DO  CALL-ARGUMENTS I + !  -1 +LOOP
   CALL-BLOCK .CALL + MONITOR IF 0 ELSE CALL-ERROR @ >IOR THEN ;

| : FULL-NAME ( -- device name1 name2 directory ) FILE-DEVICE @ NAME-1 @ NAME-2 @ FILE-DIRECTORY @ ;

\ 2 moves many words at a time, 4 is for what is not text, 1 writes, and 100000 writes into an old file.
| : OPEN-MODE ( use -- bits )
   DUP READING <> 1 AND  SWAP UPDATING = 100000 AND +  PACKING @ DATA-PACKING = 4 AND +  2 + ;

DECIMAL

| : OPEN-CHANNEL ( use -- ior )
   >R CHANNEL @ FULL-NAME 5 R> OPEN-MODE S" OPEN" SYSTEM-CALL  ?DUP IF EXIT THEN
   CHANNEL @ 1 0 S" FILLEN" SYSTEM-CALL  CALL-RESULT @ #WORDS ! ;
| : CLOSE-CHANNEL ( -- ior ) 0 .CLOSE ON-CHANNEL DROP 0 ;

\ The monitor stops the job at a fault of the disk, or when that is full.
| : MOVE-WORDS ( count n -- ior )
   WORDS/RECORD * CALL-RESULT !  CALL-RESULT .ACCESS ON-CHANNEL DROP
   WORD-BUFFER COUNTED-POINTER CALL-RESULT !  CALL-RESULT .IOT ON-CHANNEL DROP
   CALL-RESULT @ 0< -37 AND ;
| : READ-WORDS ( count n -- ior ) MOVE-WORDS ;
| : WRITE-WORDS ( count n -- ior ) MOVE-WORDS ;

| : DELETE-NAMED ( -- ior ) FULL-NAME 4 0 S" DELETE" SYSTEM-CALL ;

INCLUDE records.fs

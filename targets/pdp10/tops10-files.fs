\ Files under TOPS-10. A name is like DSK:NAME.EXT, in the job's own directory.

INCLUDE entries.fs

| 26 EQU END-OF-TEXT   | 0 EQU WORD-PADDING

| : ENTRY-NAME! ( c-addr u -- )
   DEVICE!  0 FILE-DIRECTORY !  [CHAR] . PART NAME-1!  DUP 3 U> -38 ?THROW  SIXBIT NAME-2 ! ;

OCTAL

| 055000000000 EQU .RENAME   | 056000000000 EQU .IN       | 057000000000 EQU .OUT      | 062000000000 EQU .GETSTS
| 070000000000 EQU .CLOSE    | 071000000000 EQU .RELEAS   | 074000000000 EQU .USETI    | 075000000000 EQU .USETO
| 076000000000 EQU .LOOKUP   | 077000000000 EQU .ENTER

\ The two dump modes are the same on a disk. The first tells an emulator that the file is a text.
| 16 EQU TEXT-MODE   | 17 EQU DATA-MODE
| 740000 EQU ERROR-BITS   | 40000 EQU NO-ROOM-BIT   | 777777 EQU RIGHT-BITS

| 4 BUFFER: CALL-BLOCK
| : CALL-BLOCK! ( x1 x2 -- ) SWAP CALL-BLOCK 2!  0 0 CALL-BLOCK 2 + 2! ;
| : WITH-BLOCK ( instruction -- skipped? ) CALL-BLOCK SWAP ON-CHANNEL ;

| : >IOR ( error -- ior )
   CASE
      0 OF #-38 ENDOF   1 OF #-38 ENDOF   2 OF #-262 ENDOF   4 OF #-258 ENDOF
      14 OF #-261 ENDOF   15 OF #-262 ENDOF   #-37 SWAP
   ENDCASE ;

\ The monitor leaves its reason beside the extension.
| : DIRECTORY-CALL ( instruction -- ior ) WITH-BLOCK IF 0 ELSE CALL-BLOCK 1+ @ RIGHT-BITS AND >IOR THEN ;
| : BY-NAME ( instruction -- ior ) NAME-1 @ NAME-2 @ CALL-BLOCK!  DIRECTORY-CALL ;

\ The left half of the fourth word is minus the words, or for a long file the records.
| : FIND-IN-DIRECTORY ( -- ior )
   .LOOKUP BY-NAME  CALL-BLOCK 3 + @ DUP 22 RSHIFT  SWAP 0< IF RIGHT-BITS 1+ SWAP - ELSE WORDS/RECORD * THEN  #WORDS ! ;

| : STATUS-IOR ( -- ior )
   .GETSTS WITH-BLOCK DROP  CALL-BLOCK @ NO-ROOM-BIT AND IF #-261 ELSE CALL-BLOCK @ ERROR-BITS AND 0<> #-37 AND THEN ;

DECIMAL

\ ENTER after LOOKUP opens the old file for writing. Alone it makes a new one.
| : OPEN-CHANNEL ( use -- ior )
   PACKING @ TEXT-PACKING = IF TEXT-MODE ELSE DATA-MODE THEN  FILE-DEVICE @ CALL-BLOCK!
   .OPEN WITH-BLOCK 0= IF DROP -260 EXIT THEN
   DUP CREATING = IF 0 DUP #WORDS ! ELSE FIND-IN-DIRECTORY THEN
   SWAP READING <> OVER 0= AND IF DROP .ENTER BY-NAME THEN ;
| : CLOSE-CHANNEL ( -- ior ) 0 .CLOSE ON-CHANNEL DROP  STATUS-IOR  0 .RELEAS ON-CHANNEL DROP ;

\ The monitor counts records from 1, and the list that it is given points just before the words. IN and
\ OUT skip if they fail.
| : MOVE-WORDS ( count n positioning transfer -- ior )
   >R SWAP 1+ SWAP ON-CHANNEL DROP  WORD-BUFFER 1- COUNTED-POINTER 0 CALL-BLOCK!
   R> WITH-BLOCK DUP IF DROP STATUS-IOR ?DUP 0= IF -37 THEN THEN ;
| : READ-WORDS ( count n -- ior ) .USETI .IN MOVE-WORDS ;
| : WRITE-WORDS ( count n -- ior ) .USETO .OUT MOVE-WORDS ;

\ A name of 0 deletes. The dates and the protection stay as LOOKUP gave them.
| : RENAME-NAMED ( name extension -- ior )
   READING OPEN-CHANNEL ?DUP IF NIP NIP EXIT THEN
   CALL-BLOCK 1+ @ RIGHT-BITS AND + SWAP CALL-BLOCK 2!  0 CALL-BLOCK 3 + !
   .RENAME DIRECTORY-CALL  0 .RELEAS ON-CHANNEL DROP ;
| : DELETE-NAMED ( -- ior ) 0 0 RENAME-NAMED ;

INCLUDE records.fs

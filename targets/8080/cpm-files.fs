\ Files under CP/M. Each has a control block.

INCLUDE ../common/file-names.fs

| 128 EQU /RECORD
| 36 EQU /CONTROL
| 15 EQU OPEN-FILE   | 16 EQU CLOSE-FILE    | 22 EQU MAKE-FILE   | 26 EQU SET-BUFFER
| 33 EQU READ-RANDOM | 34 EQU WRITE-RANDOM  | $80 EQU COMMAND-TAIL

| /CONTROL #TEXTS 1+ * HIGH-BUFFER CONTROLS
| : CONTROL ( file -- addr ) /CONTROL * CONTROLS + ;

\ A search of the directory fills the record buffer, which must then be neither a block nor the command.
| /RECORD HIGH-BUFFER DIRECTORY
| : IN-DIRECTORY ( file function -- flag ) DIRECTORY SET-BUFFER BDOS DROP  SWAP CONTROL SWAP BDOS 255 <> ;

| : PAD-NAME ( c-addr u addr size -- )
   2DUP BLANK  2 PICK < -38 ?THROW  SWAP BOUNDS ?DO COUNT UPPER I C! LOOP DROP ;

| : NAME! ( c-addr u file -- )
   CONTROL DUP >R /CONTROL ERASE
   DEVICE-PART IF C@ 31 AND R@ C! ELSE DROP THEN
   [CHAR] . PART  R@ 1+ 8 PAD-NAME  R> 9 + 3 PAD-NAME ;

| : OPEN-NAMED ( c-addr u file -- flag ) DUP >R NAME! R> OPEN-FILE IN-DIRECTORY ;
| : MAKE-NAMED ( c-addr u records file -- flag ) NIP DUP >R NAME! R> MAKE-FILE IN-DIRECTORY ;

\ Closing brings the directory up to date, and leaves the file fit for use.
| : COMMIT ( file -- flag ) CLOSE-FILE IN-DIRECTORY ;
| : RELEASE ( file -- flag ) DROP TRUE ;

| : TRANSFER ( addr n file function -- code )
   >R CONTROL TUCK 33 + !  SWAP SET-BUFFER BDOS DROP  R> BDOS ;
| : GET-RECORD ( addr n file -- flag end? ) READ-RANDOM TRANSFER  DUP 0= SWAP DUP 1 = SWAP 4 = OR ;
| : PUT-RECORD ( addr n file -- flag ) WRITE-RANDOM TRANSFER 0= ;

| : DEFAULT-NAME ( -- c-addr u )
   COMMAND-TAIL COUNT BL SKIP  2DUP BL SCAN NIP -  DUP 0= IF 2DROP S" FORTH.BLK" THEN ;
| : PAST-END ( addr -- addr ) DUP /RECORD BLANK ;

INCLUDE ../common/files.fs

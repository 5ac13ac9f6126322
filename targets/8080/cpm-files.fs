\ Files under CP/M. Each has a control block.

REQUIRE ../common/file-state.fs
INCLUDE cpm-names.fs

| 128 EQU /RECORD   | /RECORD EQU /BLOCK-RECORD   | 26 EQU END-OF-TEXT
| 15 EQU OPEN-CALL   | 16 EQU CLOSE-CALL    | 19 EQU ERASE-CALL    | 22 EQU MAKE-CALL   | 26 EQU SET-BUFFER
| 33 EQU READ-RANDOM | 34 EQU WRITE-RANDOM  | 35 EQU COMPUTE-SIZE
| $80 EQU COMMAND-TAIL

| /CONTROL #TEXTS 1+ * HIGH-BUFFER CONTROLS
| : CONTROL ( file -- addr ) /CONTROL * CONTROLS + ;

\ A search of the directory fills the record buffer, which must then be neither a block nor the command.
| /RECORD HIGH-BUFFER DIRECTORY
| : FOR-FILE ( addr file function -- code ) ROT SET-BUFFER BDOS DROP  SWAP CONTROL SWAP BDOS ;
| : IN-DIRECTORY ( file function -- flag ) DIRECTORY -ROT FOR-FILE 255 <> ;

| : OPEN-NAMED ( c-addr u file -- flag ) DUP >R CONTROL PARSE-FILE-NAME  R> OPEN-CALL IN-DIRECTORY ;

\ Only the block file is made or written.
| : MAKE-NAMED ( c-addr u records file -- flag )
   2DROP CONTROLS PARSE-FILE-NAME  CONTROLS ?WRITABLE  0 MAKE-CALL IN-DIRECTORY ;
| : DISCARD-BLOCKS ( -- ) 0 ERASE-CALL IN-DIRECTORY DROP ;

\ Closing brings the directory up to date, and leaves the file fit for use.
| : COMMIT ( file -- flag ) CLOSE-CALL IN-DIRECTORY ;
| : RELEASE ( file -- flag ) DROP TRUE ;

\ Codes 1 and 4 are for a record that was never written.
| : TRANSFER ( addr n file function -- code ) >R TUCK CONTROL >RECORD + !  R> FOR-FILE ;
| : GET-RECORD ( addr n file -- flag end? ) READ-RANDOM TRANSFER  DUP 0= SWAP DUP 1 = SWAP 4 = OR ;
| : PUT-RECORD ( addr n file -- flag ) WRITE-RANDOM TRANSFER 0= ;

| : DEFAULT-NAME ( -- c-addr u )
   COMMAND-TAIL COUNT BL SKIP  2DUP BL SCAN NIP -  DUP 0= IF 2DROP S" FORTH.BLK" THEN ;
| : PAST-END ( addr -- addr ) DUP /RECORD BLANK ;

\ A record that a write passed over would read as whatever the disk held, so each is made blank.
| : MAKE-ROOM ( n -- )
   CONTROLS ?WRITABLE  0 COMPUTE-SIZE IN-DIRECTORY DROP  CONTROLS >RECORD + @
   BEGIN 2DUP U> WHILE  DIRECTORY PAST-END OVER 0 PUT-RECORD 0= -34 ?THROW  1+  REPEAT 2DROP ;

INCLUDE ../common/files.fs

\ Files under RT-11. A file's number is its channel, and a record is one of the monitor's blocks.

INCLUDE ../common/file-names.fs

OCTAL

| 1000 EQU /RECORD   | /RECORD EQU /BLOCK-RECORD   | 32 EQU END-OF-TEXT
| 400 EQU .LOOKUP   | 1000 EQU .ENTER   | 4000 EQU .READW   | 4400 EQU .WRITW
| 1400 EQU .PURGE   | 2000 EQU .SERR    | 3000 EQU .CLOSE   | 52 EQU ERROR-BYTE

HOST ALSO ASSEMBLER
\ The monitor's file code is swapped in over the top of memory, so it gets a stack at the bottom.
| : MONITOR, ( n -- )
   \ R0 is the request. The flag is true if the monitor leaves the carry clear.
   >R  0 S ) MOV,  S ) CLR,  TT R MOV,  R 1000 # MOV,  R> EMT,  R TT MOV,  CC IF, S ) COM, THEN,  NEXT, ;
PREVIOUS TARGET

| CODE SHORT-REQUEST ( x -- flag )  374 MONITOR,  END-CODE
| CODE AREA-REQUEST ( addr -- flag )  .REQUEST MONITOR,  END-CODE

| CREATE AREA  5 CELLS ALLOT
| CREATE FILE-NAME  4 CELLS ALLOT

| : REQUEST ( x1 x2 x3 code -- flag ) AREA !  AREA 6 + !  AREA 4 + !  AREA CELL+ !  AREA AREA-REQUEST ;

| : >RADIX-50 ( char -- u )
   UPPER DUP [CHAR] A [CHAR] [ WITHIN IF 100 - EXIT THEN
   DUP [CHAR] 0 [CHAR] : WITHIN IF 22 - EXIT THEN  [CHAR] $ <> #-38 ?THROW 33 ;
| : PACK-THREE ( c-addr1 u1 -- c-addr2 u2 x )
   0 3 0 DO  50 * >R  DUP IF OVER C@ >RADIX-50 >R 1 /STRING R> ELSE 0 THEN  R> +  LOOP ;
| : PACK ( c-addr u addr cells -- ) CELLS BOUNDS DO PACK-THREE I ! CELL +LOOP  NIP 0<> #-38 ?THROW ;

| : NAME! ( c-addr u -- )
   DEVICE-PART  DUP 0= IF 2DROP S" DK" THEN FILE-NAME 1 PACK
   [CHAR] . PART  FILE-NAME CELL+ 2 PACK  FILE-NAME 6 + 1 PACK
   FILE-NAME CELL+ @ 0= #-38 ?THROW ;  \ A blank name would open the whole disk.

| : RELEASE ( file -- flag ) .CLOSE + SHORT-REQUEST ;
| : COMMIT ( file -- flag ) DROP TRUE ;
| : PURGE ( file -- ) .PURGE + SHORT-REQUEST DROP ;
| : DISCARD-BLOCKS ( -- ) 0 PURGE ;

\ What the error byte means after a transfer, after .ENTER, and after either of those that take a name.
| 0 EQU END-OF-FILE   | 1 EQU NO-ROOM   | 376 EQU NO-HANDLER
| : FAILED-WITH? ( flag error -- flag flag ) ERROR-BYTE C@ = OVER 0= AND ;

DECIMAL

-260 MESSAGE" handler not loaded"
-261 MESSAGE" disk full"

\ The block file is opened again by its name after REENTER. The longest name is like DL1:SCREEN.BLK.
| CREATE BLOCKS-NAME  S" FORTH.BLK" STRING,  6 ALLOT
| : DEFAULT-NAME ( -- c-addr u ) BLOCKS-NAME COUNT ;

\ After .SERR a device that is not loaded is an error, and not the end of the job.
| : NAMED-REQUEST ( c-addr u records file code -- flag )
   OVER + >R  PURGE  .SERR SHORT-REQUEST DROP  -ROT NAME!
   FILE-NAME SWAP 0 R> REQUEST  NO-HANDLER FAILED-WITH? -260 ?THROW ;
| : OPEN-NAMED ( c-addr u file -- flag ) 0 SWAP .LOOKUP NAMED-REQUEST ;
| : MAKE-NAMED ( c-addr u records file -- flag ) .ENTER NAMED-REQUEST  NO-ROOM FAILED-WITH? -261 ?THROW ;

| : TRANSFER ( addr n code -- flag ) >R SWAP [ /RECORD 2/ ] LITERAL R> REQUEST ;
| : GET-RECORD ( addr n file -- flag end? ) .READW + TRANSFER  END-OF-FILE FAILED-WITH? ;
| : PUT-RECORD ( addr n file -- flag ) .WRITW + TRANSFER ;

| : PAST-END ( addr -- addr ) -35 THROW ;  \ A file cannot grow.

INCLUDE ../common/files.fs

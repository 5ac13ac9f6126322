\ Files under RT-11. A file's number is its channel, and a record is one of the monitor's blocks.

INCLUDE ../common/file-names.fs

OCTAL

| 1000 EQU /RECORD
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
   [CHAR] . PART  FILE-NAME CELL+ 2 PACK  FILE-NAME 6 + 1 PACK ;

| : RELEASE ( file -- flag ) .CLOSE + SHORT-REQUEST ;
| : COMMIT ( file -- flag ) DROP TRUE ;

\ After .SERR a device that is not loaded is an error, and not the end of the job.
| : PREPARE ( c-addr u file -- ) .SERR SHORT-REQUEST DROP  .PURGE + SHORT-REQUEST DROP  NAME! ;
| : OPEN-NAMED ( c-addr u file -- flag ) DUP >R PREPARE  FILE-NAME 0 0 R> .LOOKUP + REQUEST ;
| : MAKE-NAMED ( c-addr u records file -- flag ) 2>R R@ PREPARE  FILE-NAME 2R> 0 SWAP .ENTER + REQUEST ;

| : TRANSFER ( addr n code -- flag ) >R SWAP 400 R> REQUEST ;
| : GET-RECORD ( addr n file -- flag end? ) .READW + TRANSFER  DUP 0= ERROR-BYTE C@ 0= AND ;
| : PUT-RECORD ( addr n file -- flag ) .WRITW + TRANSFER ;

DECIMAL

| : DEFAULT-NAME ( -- c-addr u ) S" FORTH.BLK" ;
| : PAST-END ( addr -- addr ) -35 THROW ;  \ A file cannot grow.

INCLUDE ../common/files.fs

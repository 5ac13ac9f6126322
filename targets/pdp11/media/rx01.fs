\ The driver of a system that boots from an RX01. Track 0 is not used.

BEGIN-LIBRARY  INCLUDE prelude.fs  HAS-KERNEL? [IF]

| CHAR D CHAR X 256 * + EQU MEDIUM-MARK
| 128 EQU /RX-SECTOR   | 26 EQU SECTORS/TRACK   | 8 EQU SECTORS/BLOCK
| 76 SECTORS/TRACK * SECTORS/BLOCK / EQU #MEDIUM-BLOCKS

\ RT-11's order takes every second sector of a track, and begins each track six sectors later than the last.
| : INTERLEAVED ( n -- track sector )
   SECTORS/TRACK /MOD >R  2* DUP SECTORS/TRACK < 0= -  R@ 6 * +  SECTORS/TRACK MOD 1+  R> 1+ SWAP ;

OCTAL

| 177170 EQU RXCS   | 177172 EQU RXDB
| 1 EQU RX-FILL     | 3 EQU RX-EMPTY   | 5 EQU RX-WRITE   | 7 EQU RX-READ   | 40000 EQU RX-INITIALIZE
| 240 EQU WANTS-OR-DONE

\ Waits for the controller. Gives MI if it wants a byte moved, and PL if it is done.
| LABEL AWAIT-RX  BEGIN,  RXCS @# B WANTS-OR-DONE # BIT,  NE UNTIL,  PC RTS,  END-CODE

\ These two are machine code, so that the next sector has not gone by when they end.
| CODE EMPTY-SECTOR ( addr -- )
   T S )+ MOV,  RXCS @# RX-EMPTY # MOV,  BEGIN,  AWAIT-RX P PC JSR,  MI WHILE,  T )+ B RXDB @# MOV,  REPEAT,  NEXT,
END-CODE
| CODE FILL-SECTOR ( addr -- )
   T S )+ MOV,  RXCS @# RX-FILL # MOV,  BEGIN,  AWAIT-RX P PC JSR,  MI WHILE,  RXDB @# B T )+ MOV,  REPEAT,  NEXT,
END-CODE

| : RX-WAIT ( -- ) BEGIN RXCS @ WANTS-OR-DONE AND UNTIL ;

\ After a fault the heads are sent home, in case they have lost their place.
| : RX-DONE? ( -- ok? ) RX-WAIT  RXCS @ 0< DUP IF RX-INITIALIZE RXCS ! RX-WAIT THEN  0= ;

| : RX-COMMAND ( n function -- ok? )
   >R INTERLEAVED  BOOT-UNIT @ 4 LSHIFT R> + RXCS !  RX-WAIT RXDB !  RX-WAIT RXDB !  RX-DONE? ;

| : READ-SECTOR ( addr n -- ok? ) RX-READ RX-COMMAND IF EMPTY-SECTOR -1 ELSE DROP 0 THEN ;
| : WRITE-SECTOR ( addr n -- ok? ) SWAP FILL-SECTOR  RX-WRITE RX-COMMAND ;

| : EACH-SECTOR ( addr u xt -- ok? )
   SWAP SECTORS/BLOCK * SECTORS/BLOCK BOUNDS DO
      2DUP I SWAP EXECUTE 0= IF 2DROP 0 UNLOOP EXIT THEN  SWAP /RX-SECTOR + SWAP
   LOOP 2DROP -1 ;

| : READ-MEDIUM ( addr u -- ok? ) ['] READ-SECTOR EACH-SECTOR ;
| : WRITE-MEDIUM ( addr u -- ok? ) ['] WRITE-SECTOR EACH-SECTOR ;

DECIMAL

INCLUDE system.fs

[THEN]  END-LIBRARY

\ The driver of a system that boots from an RL02.

BEGIN-LIBRARY  INCLUDE prelude.fs  HAS-KERNEL? [IF]

| CHAR D CHAR L 256 * + EQU MEDIUM-MARK
| 10 EQU BLOCKS/TRACK
| 1023 BLOCKS/TRACK * EQU #MEDIUM-BLOCKS  \ The last track holds the maker's list of bad sectors.

OCTAL

| 174400 EQU RLCS   | 174402 EQU RLBA   | 174404 EQU RLDA   | 174406 EQU RLMP
| 4 EQU RL-STATUS   | 6 EQU RL-SEEK     | 10 EQU RL-HEADER  | 12 EQU RL-WRITE   | 14 EQU RL-READ
| 1 EQU DRIVE-READY | 200 EQU RL-READY  | 13 EQU CLEAR-ERRORS

\ A disk address is cylinder * 200 + head * 100 + sector.
| 177600 EQU CYLINDER-BITS   | 100 EQU HEAD-BIT

| : RL-COMMAND ( function -- ok? )
   BOOT-UNIT @ 10 LSHIFT + RLCS !  BEGIN RLCS @ RL-READY AND UNTIL  RLCS @ 0< 0= ;

\ A drive that has been stopped is never ready, and then the transfer fails.
| : AWAIT-DRIVE ( -- ) 0 0 DO  RLCS @ DRIVE-READY AND IF LEAVE THEN  LOOP ;

\ A seek is told how far to go, with 4 for a higher cylinder, 20 for head 1, and always 1.
| : MOVEMENT ( to from -- x )
   OVER HEAD-BIT AND 2/ 2/ 1+ >R  CYLINDER-BITS AND SWAP CYLINDER-BITS AND
   2DUP U< IF SWAP - 4 + ELSE - THEN  R> + ;

| : FIND-TRACK ( disk-address -- ok? )
   CLEAR-ERRORS RLDA !  RL-STATUS RL-COMMAND DROP
   RL-HEADER RL-COMMAND 0= IF DROP 0 EXIT THEN
   RLMP @ MOVEMENT RLDA !  RL-SEEK RL-COMMAND  AWAIT-DRIVE ;

| : RL-TRANSFER ( addr u function -- ok? )
   >R  BLOCKS/TRACK /MOD 6 LSHIFT SWAP 2* 2* +
   DUP FIND-TRACK IF  RLDA !  RLBA !  -1000 RLMP !  R> RL-COMMAND  ELSE  R> DROP 2DROP 0  THEN ;

| : READ-MEDIUM ( addr u -- ok? ) RL-READ RL-TRANSFER ;
| : WRITE-MEDIUM ( addr u -- ok? ) RL-WRITE RL-TRANSFER ;

DECIMAL

INCLUDE system.fs

[THEN]  END-LIBRARY

\ Files under RT-11. A file lies in one piece and cannot grow. A new one is tentative: it has a part of the
\ free space until it is closed, and only then takes the place of any other of its name. So a file
\ grows or shrinks by being copied to a tentative one.

| 5 CELLS EQU /SYSTEM-PART  \ The name in RADIX-50, and how many blocks there is room for.
| 512 EQU /LARGEST-RECORD
| 0 EQU TEXT-PADDING
| 4 CELLS EQU /RT11-NAME

OCTAL
| 0 EQU .DELETE-FILE   | 2000 EQU .RENAME-FILE
DECIMAL

\ The kernel has the channels before these.
| : FILE-CHANNEL ( -- channel ) FILE-INDEX #TEXTS 1+ + ;
| #TEXTS 1+ #FILES + EQU SPARE-CHANNEL
| : FILE-ROOM ( -- addr ) SYSTEM-PART /RT11-NAME + ;

\ As in the kernel, the monitor gets a stack and its arguments in low memory, where it swaps nothing in.
| CODE ASK-MONITOR ( area -- r0 done? )
   0 S )+ MOV,  TT R MOV,  R 512 # MOV,  .REQUEST EMT,  R TT MOV,
   S -) 0 MOV,  S -) 0 # MOV,  CC IF, S ) COM, THEN,  NEXT,
END-CODE

| /RT11-NAME 2* BUFFER: ASKED-NAMES

| : ASK-FOR-NAME ( blocks request -- r0 done? ) AREA !  AREA CELL+ CELL+ !  ASKED-NAMES AREA CELL+ !  0 AREA 6 + !  AREA ASK-MONITOR ;

\ Error 1 has a meaning for each request. A negative one is fatal but for .SERR; -2 is a device with no handler.
| : ?DONE ( done? ior-for-1 -- )
   SWAP IF DROP EXIT THEN
   ERROR-BYTE C@  DUP 3 = READ-ONLY-FILE ?THROW  DUP 254 = -260 ?THROW  1 = SWAP ?THROW  -37 THROW ;

| : PURGE-CHANNEL ( channel -- ) .PURGE + SHORT-REQUEST DROP ;

\ A blank name would open the whole disk.
| : ASKED-NAME! ( c-addr u -- )
   .SERR SHORT-REQUEST DROP  NAME!  FILE-NAME CELL+ @ 0= -38 ?THROW  FILE-NAME ASKED-NAMES /RT11-NAME CMOVE ;
| : OWN-NAME ( -- ) SYSTEM-PART ASKED-NAMES /RT11-NAME CMOVE ;

| : LOOK-UP? ( channel -- blocks found? ) DUP PURGE-CHANNEL  0 SWAP .LOOKUP + ASK-FOR-NAME ;
| : LOOK-UP-OWN ( -- ) OWN-NAME FILE-CHANNEL LOOK-UP? -38 ?DONE FILE-ROOM ! ;
| : ENTER-OWN ( blocks -- )
   OWN-NAME FILE-CHANNEL PURGE-CHANNEL  FILE-CHANNEL .ENTER + ASK-FOR-NAME DISK-IS-FULL ?DONE FILE-ROOM ! ;
| 0 EQU HALF-THE-GAP   | -1 EQU THE-WHOLE-GAP

| : RECORD-SIZE ( -- u ) /LARGEST-RECORD ;
| : TEXT-LENGTH ( c-addr u1 -- u2 ) BEGIN DUP WHILE 2DUP + 1- C@ 0= WHILE 1- REPEAT THEN NIP ;

| : TAKE-NAME ( c-addr u -- ) ASKED-NAME!  ASKED-NAMES SYSTEM-PART /RT11-NAME CMOVE ;
| : SYSTEM-OPEN ( c-addr u -- ud ) TAKE-NAME LOOK-UP-OWN  FILE-ROOM @ RECORD-SIZE UM* ;
| : SYSTEM-CREATE ( c-addr u -- ) TAKE-NAME HALF-THE-GAP ENTER-OWN ;
| : SYSTEM-CLOSE ( -- ) FILE-CHANNEL .CLOSE + SHORT-REQUEST 0= -37 ?THROW ;
| : SYSTEM-FLUSH ( -- ) SYSTEM-CLOSE LOOK-UP-OWN ;

| : MOVE-BLOCK ( c-addr n request -- ) TRANSFER 0= -37 ?THROW ;
| : SYSTEM-READ ( c-addr n -- ) FILE-CHANNEL .READW + MOVE-BLOCK ;

| /LARGEST-RECORD HIGH-BUFFER COPIED-BLOCK

| : COPY-TO-TENTATIVE ( count room -- count room )
   HALF-THE-GAP ENTER-OWN  DUP FILE-ROOM @ U> IF THE-WHOLE-GAP ENTER-OWN THEN
   DUP FILE-ROOM @ U> DISK-IS-FULL ?THROW
   OVER 0 ?DO
      COPIED-BLOCK I SPARE-CHANNEL .READW + MOVE-BLOCK  COPIED-BLOCK I FILE-CHANNEL .WRITW + MOVE-BLOCK
   LOOP ;

\ Keeps so many blocks, in a file with at least so much room. If that fails the old file stays open.
| : REMAKE-FILE ( count room -- )
   SYSTEM-CLOSE  OWN-NAME SPARE-CHANNEL LOOK-UP? -38 ?DONE DROP
   ['] COPY-TO-TENTATIVE CATCH NIP NIP  SPARE-CHANNEL PURGE-CHANNEL  DUP IF LOOK-UP-OWN THEN THROW ;

| : SYSTEM-WRITE ( c-addr u n -- )
   NIP  DUP FILE-ROOM @ U< 0= IF DUP DUP 1+ REMAKE-FILE THEN  FILE-CHANNEL .WRITW + MOVE-BLOCK ;
| : SYSTEM-CUT ( n -- ) DUP REMAKE-FILE ;

| : CHANGE-DIRECTORY ( request -- ) SPARE-CHANNEL PURGE-CHANNEL  0 SWAP SPARE-CHANNEL + ASK-FOR-NAME NIP -38 ?DONE ;
| : SYSTEM-DELETE ( c-addr u -- ) ASKED-NAME! .DELETE-FILE CHANGE-DIRECTORY ;

\ The monitor would replace a file of the new name in silence. That name is on the old one's device.
| : SYSTEM-RENAME ( c-addr1 u1 c-addr2 u2 -- )
   2OVER ASKED-NAME!  SPARE-CHANNEL LOOK-UP? -38 ?DONE DROP  ASKED-NAMES @ >R
   2DUP ASKED-NAME!  DEVICE-PART NIP NIP NIP 0<> ASKED-NAMES @ R@ <> AND -72 ?THROW  R> ASKED-NAMES !
   SPARE-CHANNEL LOOK-UP? NIP -258 ?THROW
   ASKED-NAMES DUP /RT11-NAME + /RT11-NAME CMOVE  ASKED-NAME! .RENAME-FILE CHANGE-DIRECTORY ;

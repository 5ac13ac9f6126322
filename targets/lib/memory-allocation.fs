\ The Memory-Allocation word set.
\ Fetched when a source needs it.

\ The heap has two parts. What is allocated at build time comes from an arena in the image, which the
\ metacompiler makes as large as the build turns out to need. The running target also takes memory from
\ below its buffers, and gives it back to the dictionary when it is free.

\ A block's size is in the cell before it, and counts that cell. The free blocks are a chain through
\ their first cells, in order of address. No two of them touch.

REQUIRE parts/building.fs  REQUIRE parts/patches.fs
BEGIN-LIBRARY  BEGIN-THREADED

-59 PATCH-MESSAGE" out of memory"
-60 PATCH-MESSAGE" not allocated"
-61 PATCH-MESSAGE" cannot resize"

| 2 CELLS EQU /LEAST-BLOCK
| ARENA-SIZE EQU /ARENA
| UNUSED 2 RSHIFT 3 * EQU /MOST-ARENA  \ The rest of the program needs room too.
| /ARENA BUFFER: ARENA
| VARIABLE FREE-BLOCKS
| VARIABLE #HIGH-HEAP  \ How much the heap has outside the arena.

| : BLOCK-SIZE ( block -- u ) CELL - @ ;
| : BLOCK-SIZE! ( u block -- ) CELL - ! ;
| : NEXT-BLOCK ( block1 -- block2 ) DUP BLOCK-SIZE + ;
| : LOWEST-BLOCK ( -- block ) LIMIT @ #HIGH @ - CELL+ ;

\ The size of a block that holds u address units, or if there can be none the greatest number.
| : SIZE-FOR ( u -- size ) DUP -4 CELLS U> IF DROP -1 ELSE ALIGNED CELL+ /LEAST-BLOCK 2DUP U< IF SWAP THEN DROP THEN ;

\ The cell in the chain that points to the first free block at or above an address, or holds 0.
| : LINK-BEFORE ( block -- link ) >R FREE-BLOCKS BEGIN DUP @ 1- R@ 1- U< WHILE @ REPEAT R> DROP ;

\ Taking blocks.

| : FIRST-FIT ( size -- link ) >R FREE-BLOCKS BEGIN DUP @ WHILE DUP @ BLOCK-SIZE R@ U< WHILE @ REPEAT THEN R> DROP ;
| : UNCHAIN ( link -- block ) DUP @ TUCK @ SWAP ! ;

\ Shortens a block to a size, and makes the rest of it another.
| : SPLIT-BLOCK ( block size -- rest )
   2DUP + >R  OVER BLOCK-SIZE OVER - R@ BLOCK-SIZE!  SWAP BLOCK-SIZE!  R> ;

\ The top of a free block is taken, so that what stays free is nearest to the dictionary.
| : CARVE ( size link -- block )
   TUCK @ BLOCK-SIZE SWAP -  DUP /LEAST-BLOCK U< IF DROP UNCHAIN ELSE SWAP @ SWAP SPLIT-BLOCK THEN ;

| : GROW-HEAP ( n -- ) DUP #HIGH +!  #HIGH-HEAP +! ;
| : NEW-BLOCK ( size -- block | 0 )
   DUP UNUSED U> IF DROP 0 ELSE  DUP GROW-HEAP  LOWEST-BLOCK TUCK BLOCK-SIZE!  THEN ;

HOST
| : ARENA-ROOM ( -- u ) /MOST-ARENA /ARENA 2DUP U> IF - ELSE 2DROP 0 THEN  UNUSED 2DUP U> IF SWAP THEN DROP ;

\ The arena grows by half at least, so that a build does not begin again for every block.
:NONAME ( size -- 0 )
   DUP ARENA-ROOM U> IF DROP 0 EXIT THEN
   /ARENA 2 RSHIFT 2* 64 CELLS +  ARENA-ROOM 1 RSHIFT MIN ALIGNED  2DUP U< IF SWAP THEN DROP
   /ARENA + BEGIN-AGAIN-WITH-ARENA ; STANDS-IN-FOR NEW-BLOCK
TARGET

\ Giving them back.

| : HOLDS-BLOCK? ( block start size -- flag )
   ROT DUP >R CELL - ROT -  2DUP U> IF  - R> BLOCK-SIZE 1- U>  ELSE  2DROP R> DROP FALSE  THEN ;
| : IN-HEAP? ( block -- flag )
   DUP DUP ALIGNED <> IF DROP FALSE EXIT THEN
   DUP ARENA /ARENA HOLDS-BLOCK?  SWAP BUILDING? IF DROP ELSE LOWEST-BLOCK CELL - #HIGH @ HOLDS-BLOCK? OR THEN ;
| : OVERLAPS-FREE? ( block -- flag )
   DUP LINK-BEFORE  2DUP @ 1- SWAP NEXT-BLOCK 1- U< IF 2DROP TRUE EXIT THEN
   DUP FREE-BLOCKS = IF 2DROP FALSE ELSE NEXT-BLOCK U< THEN ;
| : ALLOCATED? ( block -- flag ) DUP IN-HEAP? IF OVERLAPS-FREE? 0= ELSE DROP FALSE THEN ;

| : MERGE-NEXT ( free-block -- ) DUP NEXT-BLOCK OVER @ = IF DUP UNCHAIN BLOCK-SIZE SWAP CELL - +! ELSE DROP THEN ;
| : SHRINK-HEAP ( -- )
   BUILDING? IF EXIT THEN
   LOWEST-BLOCK LINK-BEFORE  DUP @ LOWEST-BLOCK = IF UNCHAIN BLOCK-SIZE NEGATE GROW-HEAP ELSE DROP THEN ;
| : GIVE-BACK ( block -- )
   DUP LINK-BEFORE  2DUP @ SWAP !  2DUP !  SWAP MERGE-NEXT
   DUP FREE-BLOCKS = IF DROP ELSE MERGE-NEXT THEN  SHRINK-HEAP ;

/ARENA [IF] /ARENA ARENA !  ARENA CELL+ FREE-BLOCKS ! [THEN]

\ Changing their sizes.

| : FREE-ABOVE ( block -- u ) NEXT-BLOCK DUP LINK-BEFORE @ OVER = IF BLOCK-SIZE ELSE DROP 0 THEN ;
| : ABSORB-ABOVE ( block -- )
   DUP FREE-ABOVE IF DUP NEXT-BLOCK LINK-BEFORE UNCHAIN BLOCK-SIZE SWAP CELL - +! ELSE DROP THEN ;
| : TRIM-BLOCK ( block size -- ) OVER BLOCK-SIZE OVER - /LEAST-BLOCK U< IF 2DROP ELSE SPLIT-BLOCK GIVE-BACK THEN ;
| : FITS-IN-PLACE? ( block size -- flag ) SWAP DUP BLOCK-SIZE SWAP FREE-ABOVE + U> 0= ;
| : COPY-OVER ( from to size -- ) CELL - MOVE ;

\ The lowest block grows downward, and so needs no room for two copies.
| : SLIDE-DOWN ( block1 size -- block2 | 0 )
   2DUP SWAP BLOCK-SIZE TUCK - NEW-BLOCK  DUP IF  ROT OVER BLOCK-SIZE!  DUP >R SWAP COPY-OVER R>  ELSE NIP NIP NIP THEN ;
| : TAKE-ROOM ( size -- block | 0 ) DUP FIRST-FIT DUP @ IF CARVE ELSE DROP NEW-BLOCK THEN ;
| : RELOCATE ( block1 size -- block2 | 0 )
   OVER LOWEST-BLOCK = BUILDING? 0= AND IF  DUP FIRST-FIT @ 0= IF SLIDE-DOWN EXIT THEN  THEN
   TAKE-ROOM  DUP IF  2DUP OVER BLOCK-SIZE COPY-OVER  OVER GIVE-BACK  THEN NIP ;

\ Word set: Memory-Allocation
: ALLOCATE ( u -- addr ior ) SIZE-FOR TAKE-ROOM  DUP 0= -59 AND ;  \ Takes u address units from the heap.
: FREE ( addr -- ior )  \ Gives them back. An address of 0 does nothing.
   DUP IF  DUP ALLOCATED? IF GIVE-BACK 0 ELSE DROP -60 THEN  THEN ;
: RESIZE ( addr1 u -- addr2 ior )  \ Changes the size, and keeps the contents. An address of 0 is an empty block.
   OVER 0= IF SIZE-FOR TAKE-ROOM NIP  DUP 0= -61 AND EXIT THEN
   OVER ALLOCATED? 0= IF DROP -61 EXIT THEN  SIZE-FOR
   2DUP FITS-IN-PLACE? IF  OVER ABSORB-ABOVE  OVER SWAP TRIM-BLOCK 0 EXIT  THEN
   OVER SWAP RELOCATE  ?DUP IF NIP 0 ELSE -61 THEN ;

\ A saved system has nothing of what lies above HERE, not even the chain through the free blocks there.
[DEFINED] SAVE-SYSTEM [IF]
   | : HIGH-FREE ( -- u ) 0 HERE LINK-BEFORE BEGIN @ ?DUP WHILE  TUCK BLOCK-SIZE + SWAP  REPEAT ;

\ Word set: Bootable media
   : SAVE-SYSTEM ( -- )
      HIGH-FREE #HIGH-HEAP @ <> ABORT" the heap cannot be saved; free it first"
      HERE LINK-BEFORE DUP @ OVER #HIGH-HEAP @  0 2 PICK !  0 #HIGH-HEAP !
      ['] SAVE-SYSTEM CATCH >R  #HIGH-HEAP ! ! DROP  R> THROW ;
[THEN]

END-THREADED  END-LIBRARY

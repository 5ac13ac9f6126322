\ Caltech's user files, each of up to 512 blocks, laid over the block store.

\ Block 1 has a bit for each block, which is 1 if it is free. Block 2 gives the block of each file's
\ directory, and a directory the block for each of the file's own numbers. An entry in those is two
\ bytes, the low one first, and 0 for none. Until DISK chooses a file, block numbers are the store's.

REQUIRE parts/screens.fs
BEGIN-LIBRARY

| 1 EQU AVAIL   | 2 EQU MASTER   | 512 EQU #ENTRIES   | /BLOCK 8 * EQU MOST-BLOCKS
| $0146 EQU FORMAT-MARK  \ In the place of file 0: an F, and the version.
| VARIABLE THIS-FILE

| : ENTRY ( n block -- c-addr ) OVER #ENTRIES U< 0= ABORT" numbers are 0 to 511"  BLOCK SWAP 2* + ;
| : ENTRY@ ( n block -- u ) ENTRY COUNT SWAP C@ 8 LSHIFT + ;
| : ENTRY! ( u n block -- ) ENTRY  OVER 255 AND OVER C!  SWAP 8 RSHIFT SWAP 1+ C! UPDATE ;
| : FILLED-WITH ( block char -- ) SWAP BUFFER /BLOCK ROT FILL UPDATE ;

| : ?FORMATTED ( -- ) 0 MASTER ENTRY@ FORMAT-MARK <> ABORT" these blocks hold no files" ;
| : DIRECTORY ( file -- block ) ?FORMATTED  DUP 0<> SWAP MASTER ENTRY@ AND  DUP 0= ABORT" no such file" ;
| : IN-FILE ( n file -- block ) ?DUP IF  DIRECTORY ENTRY@ DUP 0= ABORT" block not assigned"  THEN ;
| : IN-THIS-FILE ( n -- block ) THIS-FILE @ IN-FILE ;  ' IN-THIS-FILE IS >PHYSICAL

| : AVAIL-BIT ( block -- mask c-addr ) 1 OVER 7 AND LSHIFT  SWAP 3 RSHIFT AVAIL BLOCK + ;
| : FREE? ( block -- flag ) AVAIL-BIT C@ AND 0<> ;
| : FLIP-FREE ( block -- ) AVAIL-BIT TUCK C@ XOR SWAP C! UPDATE ;
| : TAKE-BLOCK ( char -- block )
   MOST-BLOCKS 0 DO  I FREE? IF I FLIP-FREE  I SWAP FILLED-WITH  I UNLOOP EXIT THEN  LOOP
   TRUE ABORT" no block is free" ;

\ The screen being loaded, by the number that its file gives it.
| VARIABLE LOADED-FILE   | VARIABLE LOADED-SCREEN
| : LOAD-FROM ( i*x n file -- j*x )
   LOADED-FILE @ LOADED-SCREEN @ 2>R  2DUP LOADED-FILE ! LOADED-SCREEN !
   IN-FILE ['] LOAD CATCH  2R> LOADED-SCREEN ! LOADED-FILE !  THROW ;

\ Word set: User files
: DISK ( file -- )  \ Chooses the file that block numbers refer to, or with 0 the store itself.
   DUP IF DUP DIRECTORY DROP THEN THIS-FILE ! ;
: ASNBLK ( n -- )  \ Gives the file a blank block n.
   THIS-FILE @ DIRECTORY  2DUP ENTRY@ ABORT" block already assigned"  BL TAKE-BLOCK -ROT ENTRY! SAVE-BUFFERS ;
: RLSBLK ( n -- )  \ Frees the file's block n.
   THIS-FILE @ DIRECTORY  OVER IN-THIS-FILE >R  0 -ROT ENTRY!  R> FLIP-FREE SAVE-BUFFERS ;
: /COPY ( from file to -- )  \ Copies a block of another file to a block of this one.
   IN-THIS-FILE >R IN-FILE R> COPY-BLOCK ;
: /EXCHANGE ( n1 file n2 -- )  \ Exchanges block n1 of another file with block n2 of this one.
   IN-THIS-FILE >R IN-FILE R> SWAP-BLOCKS ;

\ Loads a file from its block 0, and comes back to this one.
: /LOAD ( i*x file -- j*x ) THIS-FILE @ >R  DUP DISK  0 SWAP ['] LOAD-FROM CATCH  R> THIS-FILE !  THROW ;

: BLOCK ( n -- addr ) IN-THIS-FILE BLOCK ;  \ A buffer that holds the file's block n.
: BUFFER ( n -- addr ) IN-THIS-FILE BUFFER ;  \ A buffer for the file's block n, which is not read.
: LIST ( n -- ) .SCREEN ;  \ Shows the file's screen n.
: LOAD ( i*x n -- j*x ) THIS-FILE @ LOAD-FROM ;  \ Interprets the file's screen n.
: THRU ( i*x first last -- j*x )  \ Loads a range of the file's screens.
   1+ OVER MAX SWAP ?DO I THIS-FILE @ LOAD-FROM LOOP ;
: --> ( -- )  \ Goes on with the file's next screen.
   LOADED-FILE @ 0= IF POSTPONE --> EXIT THEN
   1 LOADED-SCREEN +!  LOADED-SCREEN @ LOADED-FILE @ IN-FILE BLK !  0 >IN ! ; IMMEDIATE

| WORDLIST EQU UPKEEP
: (FILES) ( -- ) UPKEEP SEARCH-FIRST ;  \ The vocabulary for whoever keeps the store.
LATEST @ UPKEEP !  GET-CURRENT  UPKEEP SET-CURRENT

\ Word set: User files, in (FILES)
\ Makes the first u blocks an empty file system. What they held is lost.
: FORMAT ( u -- )
   DUP 4 MOST-BLOCKS 1+ WITHIN 0= ABORT" a store has 4 to 8192 blocks"
   0 THIS-FILE !  AVAIL 0 FILLED-WITH  MASTER 1+ DO I FLIP-FREE LOOP
   MASTER 0 FILLED-WITH  FORMAT-MARK 0 MASTER ENTRY! SAVE-BUFFERS ;

: NEW-FILE ( file -- )  \ Makes an empty file with that number.
   ?FORMATTED  DUP MASTER ENTRY@ ABORT" file exists"  0 TAKE-BLOCK SWAP MASTER ENTRY! SAVE-BUFFERS ;
: KILL-FILE ( file -- )  \ Deletes a file, and frees its blocks.
   DUP DIRECTORY  0 ROT MASTER ENTRY!
   #ENTRIES 0 DO I OVER ENTRY@ ?DUP IF FLIP-FREE THEN LOOP  FLIP-FREE SAVE-BUFFERS ;
: #FREE ( -- u ) ?FORMATTED  0 MOST-BLOCKS 0 DO I FREE? - LOOP ;  \ How many blocks are free.

SET-CURRENT
END-LIBRARY

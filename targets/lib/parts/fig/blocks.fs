\ fig-FORTH's block buffers, whose layout its editors know: a cell with the block's number and a bit for
\ UPDATE, the block, and a cell of zeros. LOAD reads through the kernel's buffers, so it saves these first.

| $8000 EQU UPDATED
| $7FFF EQU NO-BLOCK  \ Also a mask for the number.
| /BLOCK 2 CELLS + EQU /FIG-BUFFER
| /FIG-BUFFER 2* BUFFER: FIRST-BUFFER
| VARIABLE NEXT-BUFFER
| VARIABLE DRIVE-OFFSET

\ Word set: fig-FORTH
/BLOCK CONSTANT B/BUF ( -- n )  \ The size of a block, 1024.
1 CONSTANT B/SCR ( -- n )  \ The blocks in a screen, 1.
/LINE CONSTANT C/L ( -- n )  \ The columns in a line of a screen, 64.
FIRST-BUFFER CONSTANT FIRST ( -- addr )  \ The first of the two block buffers.
FIRST-BUFFER /FIG-BUFFER 2* + CONSTANT LIMIT ( -- addr )  \ The end of the block buffers.
VARIABLE PREV ( -- addr )  \ Holds the buffer that was used last.
' DRIVE-OFFSET KNOWN-AS OFFSET ( -- addr )  \ Holds what BLOCK and LOAD add to a block's number.
VARIABLE R# ( -- addr )  \ For an editor's cursor.

: DR0 ( -- ) 0 DRIVE-OFFSET ! ;  \ Chooses the first drive.
: DR1 ( -- ) 250 DRIVE-OFFSET ! ;  \ Chooses the second drive, which is the blocks from 250 on.

| : TWIN-BUFFER ( buffer1 -- buffer2 ) FIRST-BUFFER = /FIG-BUFFER AND FIRST-BUFFER + ;
: +BUF ( buffer1 -- buffer2 flag ) TWIN-BUFFER  DUP PREV @ <> NEGATE ;  \ The next buffer, and 0 if it is PREV's.

: BLOCK-READ ( addr u -- ) READ-BLOCK ;  \ Reads a block into memory.
: BLOCK-WRITE ( addr u -- ) WRITE-BLOCK EMPTY-BUFFERS ;  \ Writes a block from memory.
: R/W ( addr u flag -- ) IF BLOCK-READ ELSE BLOCK-WRITE THEN ;  \ Reads a block, or writes it if the flag is 0.

| : BLOCK# ( buffer -- u ) @ NO-BLOCK AND ;
| : SAVE-BUFFER ( buffer -- )
   DUP @ UPDATED AND IF  DUP CELL+ OVER BLOCK# BLOCK-WRITE  DUP BLOCK# OVER !  THEN DROP ;
| : SAVE-BOTH ( -- ) NEXT-BUFFER @ SAVE-BUFFER  PREV @ SAVE-BUFFER ;
| : EMPTY-BOTH ( -- ) NO-BLOCK PREV @ !  NO-BLOCK NEXT-BUFFER @ !  EMPTY-BUFFERS ;
| : NOW-USING ( buffer -- addr ) DUP PREV !  DUP TWIN-BUFFER NEXT-BUFFER !  CELL+ ;

\ The buffer that holds a block, or else the older one, emptied.
| : BUFFER-FOR ( u -- buffer holds? )
   DUP NO-BLOCK U> -35 ?THROW
   PREV @ 2DUP BLOCK# =  2 PICK NO-BLOCK <> AND IF NIP TRUE EXIT THEN
   TWIN-BUFFER TUCK BLOCK# = DUP 0= IF  OVER SAVE-BUFFER  NO-BLOCK 2 PICK !  THEN ;
| : FIG-BUFFER ( u -- addr ) DUP BUFFER-FOR IF NIP ELSE TUCK ! THEN NOW-USING ;
| : FIG-BLOCK ( u -- addr ) DUP BUFFER-FOR IF NIP ELSE  2DUP CELL+ SWAP READ-BLOCK  TUCK !  THEN NOW-USING ;
| : FIG-UPDATE ( -- ) PREV @ BLOCK# NO-BLOCK <> IF  PREV @ @ UPDATED OR PREV @ !  THEN ;
' BUFFER STANDS-IN-FOR FIG-BUFFER  ' BLOCK STANDS-IN-FOR FIG-BLOCK  ' UPDATE STANDS-IN-FOR FIG-UPDATE

FIRST-BUFFER NOW-USING DROP  EMPTY-BOTH

: BLOCK ( u -- addr ) DRIVE-OFFSET @ + FIG-BLOCK ;  \ A buffer that holds the block. Its number is in the cell before.
: BUFFER ( u -- addr ) FIG-BUFFER ;  \ A buffer for the block, which is not read.
: UPDATE ( -- ) FIG-UPDATE ;  \ Marks the buffer that was used last as changed.
: EMPTY-BUFFERS ( -- ) EMPTY-BOTH ;  \ Empties the buffers, and loses their changes.
: SAVE-BUFFERS ( -- ) SAVE-BOTH ;  \ Writes the changed buffers.
: FLUSH ( -- ) SAVE-BOTH EMPTY-BOTH ;  \ Writes the changed buffers, and empties them.
: LOAD ( i*x u -- j*x ) SAVE-BOTH  DRIVE-OFFSET @ + LOAD ;  \ Writes the changed buffers, and interprets a screen.
: THRU ( i*x u1 u2 -- j*x ) SAVE-BOTH  DRIVE-OFFSET @ TUCK + >R + R> THRU ;  \ Loads a range of screens.

| : USE-FILE ( "name" -- ) [DEFINED] USE [IF] SAVE-BOTH EMPTY-BOTH USE [ELSE] PARSE-HEAD DROP [THEN] ;
' USE STANDS-IN-FOR USE-FILE
| : WORD-FOLLOWS? ( -- flag ) >IN @  BL WORD DUP C@ 0=  SWAP FIND NIP OR  SWAP >IN ! ;
| : EITHER-USE ( -- addr | ) WORD-FOLLOWS? IF NEXT-BUFFER ELSE USE-FILE THEN ;

\ Holds the buffer that will be used next. Before a name that is no word, it still chooses the block file.
' NEXT-BUFFER KNOWN-AS USE ( -- addr )
' EITHER-USE WHEN-INTERPRETED

: (LINE) ( line screen -- c-addr u )  \ A line of a screen. Lines count from 0, and run on into other screens.
   >R S>D 16 FM/MOD R> + [DIALECT] BLOCK  SWAP /LINE * +  /LINE ;
: .LINE ( line screen -- ) (LINE) -TRAILING [DIALECT] TYPE ;  \ Prints a line of a screen.

| : .LABELLED ( n line screen -- ) [DIALECT] CR ROT 3 .R SPACE  (LINE) DROP .LINE ;
: LIST ( u -- )  \ Prints a screen, notes it in SCR, and makes the base decimal.
   DECIMAL DUP SCR !  CR ." SCR # " .  16 0 DO I I SCR @ .LABELLED LOOP [DIALECT] CR ;
: INDEX ( first last -- ) 1+ SWAP DO I 0 I .LABELLED LOOP [DIALECT] CR ;  \ Prints the top line of each screen.
: TRIAD ( u -- )  \ Lists, on a new page, the three screens from a multiple of 3 that include this one.
   12 EMIT  3 / 3 * 3 BOUNDS DO I [DIALECT] LIST LOOP ;

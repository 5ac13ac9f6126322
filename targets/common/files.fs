\ Blocks in a file of the operating system, and text files. File 0 holds the blocks, and the others the
\ texts being included. The board has defined /BLOCK-RECORD /RECORD END-OF-TEXT and these, which give
\ true if they succeed, and may throw a more exact reason if they do not:
\    OPEN-NAMED ( c-addr u file -- flag )       MAKE-NAMED ( c-addr u records file -- flag )
\    GET-RECORD ( addr n file -- flag end? )    PUT-RECORD ( addr n file -- flag )
\    COMMIT ( file -- flag )                    RELEASE ( file -- flag )
\ And for the block file:
\    DEFAULT-NAME ( -- c-addr u )    PAST-END ( addr -- addr )    for a record that it does not have
\    DISCARD-BLOCKS ( -- )           gets rid of one that could not be made whole
\    BLOCKS-NAME ( -- c-addr )       if it wants to be told the name: room for a counted string
\    MAKE-ROOM ( n -- )              if it can grow: makes it ready for a write at that record

-38 MESSAGE" no such file"
-37 MESSAGE" file error"
-258 MESSAGE" file exists"
-259 MESSAGE" includes too deep"

| /BLOCK /BLOCK-RECORD / EQU #RECORDS  \ To a block.

| : NO-BLOCK-FILE ( -- ) FLUSH  0 BLOCKS-OPEN? !  0 RELEASE DROP ;
| : OPEN-BLOCKS ( c-addr u -- )
   [DEFINED] BLOCKS-NAME [IF] 2DUP [THEN]  0 OPEN-NAMED DUP BLOCKS-OPEN? !  0= -38 ?THROW
   [DEFINED] BLOCKS-NAME [IF] BLOCKS-NAME PLACE [THEN] ;
| : >RECORDS ( u -- n ) #RECORDS UM* 0<> -35 ?THROW ;

| : RECORDS ( u -- last+1 first )
   BLOCKS-OPEN? @ 0= IF DEFAULT-NAME OPEN-BLOCKS THEN  >RECORDS #RECORDS BOUNDS ;

:NONAME ( addr u -- )
   RECORDS DO
      DUP I 0 GET-RECORD IF DROP PAST-END ELSE 0= -33 ?THROW THEN  /BLOCK-RECORD +
   LOOP DROP ; IS READ-BLOCK

:NONAME ( addr u -- )
   RECORDS  [DEFINED] MAKE-ROOM [IF] DUP MAKE-ROOM [THEN]
   DO  DUP I 0 PUT-RECORD 0= -34 ?THROW  /BLOCK-RECORD +  LOOP DROP
   0 COMMIT 0= -34 ?THROW ; IS WRITE-BLOCK

\ The buffer is never marked as changed, so a failure leaves nothing to be written.
| : BLANK-BLOCKS ( u -- u ) DUP 0 ?DO  0 BUFFER DUP /BLOCK BLANK I WRITE-BLOCK  LOOP ;

\ Needs: a board with an operating system, and so with files; `forthmeta targets` lists the boards.
\ Word set: Files
: USE ( "name" -- ) NO-BLOCK-FILE NEED-NAME OPEN-BLOCKS ;  \ Keeps blocks in that file from now on.

: CREATE-BLOCKS ( u "name" -- )  \ Makes a file of u blank blocks, and keeps blocks in it from now on.
   >R NO-BLOCK-FILE  NEED-NAME 2DUP 0 OPEN-NAMED -258 ?THROW
   2DUP R@ >RECORDS 0 MAKE-NAMED DUP BLOCKS-OPEN? !  0= -37 ?THROW
   R> ['] BLANK-BLOCKS CATCH NIP  DUP IF DISCARD-BLOCKS THEN  NO-BLOCK-FILE THROW  OPEN-BLOCKS ;

\ Each text being included has a frame: the word for its next line, where it has got to, and its line.
| 3 CELLS /TIB + EQU /FRAME
| /FRAME #TEXTS * HIGH-BUFFER FRAMES
| /RECORD HIGH-BUFFER RECORD
| VARIABLE IN-RECORD?  \ Whether RECORD holds the innermost text's current one.

| : FRAME ( -- addr ) #OPEN-TEXTS @ 1- /FRAME * FRAMES + ;
| : RECORD# ( -- addr ) FRAME CELL+ ;
| : COLUMN ( -- addr ) FRAME CELL+ CELL+ ;

| : FETCH-RECORD ( -- )
   RECORD RECORD# @ #OPEN-TEXTS @ GET-RECORD IF RECORD /RECORD END-OF-TEXT FILL ELSE DUP 0= -37 ?THROW THEN
   DROP  TRUE IN-RECORD? ! ;

| : NEXT-BYTE ( column1 -- column2 char )
   DUP /RECORD = IF DROP 0  1 RECORD# +!  FETCH-RECORD THEN
   RECORD OVER + C@ 127 AND  TUCK END-OF-TEXT <> - SWAP ;

\ A line ends at LF. Other control characters are blanks to the interpreter.
| : FILL-LINE ( c-addr -- c-addr u more? )
   IN-RECORD? @ 0= IF FETCH-RECORD THEN  0 COLUMN @
   BEGIN NEXT-BYTE DUP 10 <> OVER END-OF-TEXT <> AND WHILE
      DUP 13 <> AND ?DUP IF  SWAP >R >R  DUP /TIB = -18 ?THROW  2DUP + R> SWAP C! 1+  R>  THEN
   REPEAT SWAP COLUMN !  10 = OVER 0<> OR ;

| : TEXT-LINE ( -- flag ) COLUMN CELL+ FILL-LINE DUP IF -ROT FRAME SOURCE! ELSE NIP NIP THEN ;
| : READ-TEXT ( i*x -- j*x ) 0 0 0 FRAME NEST-SOURCE ;

: INCLUDED ( i*x c-addr u -- j*x )  \ Interprets the text file that the string names.
   #OPEN-TEXTS @ #TEXTS = -259 ?THROW  #OPEN-TEXTS @ 1+ OPEN-NAMED 0= -38 ?THROW  1 #OPEN-TEXTS +!
   ['] TEXT-LINE FRAME !  0 0 RECORD# 2!  0 IN-RECORD? !  ['] READ-TEXT CATCH
   #OPEN-TEXTS @ RELEASE DROP  -1 #OPEN-TEXTS +!  0 IN-RECORD? !  THROW ;

: INCLUDE ( i*x "name" -- j*x ) NEED-NAME INCLUDED ;  \ Interprets a text file.

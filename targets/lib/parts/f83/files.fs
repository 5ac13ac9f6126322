\ F83's words for screens and their files. It had several files open at once. Here there is one, and LOAD
\ changes to another for as long as it reads that.

| VARIABLE BLOCK-OFFSET

[DEFINED] OPEN-BLOCKS [IF]
   \ The name of the file in use, below it those to go back to, and above it the one that FROM gave.
   | 16 EQU /FILE-NAME
   | 5 EQU #FILE-NAMES
   | /FILE-NAME #FILE-NAMES * BUFFER: FILE-NAMES
   | VARIABLE FILE-LEVEL
   | : PRESENT-NAME ( -- c-addr ) FILE-LEVEL @ /FILE-NAME * FILE-NAMES + ;
   | : COMING-NAME ( -- c-addr ) PRESENT-NAME /FILE-NAME + ;
   | : TAKE-NAME ( c-addr "name" -- ) NEED-NAME  DUP /FILE-NAME < 0= -19 ?THROW  ROT PLACE ;

   \ With no name, the kernel opens its usual file when it next needs one.
   | : REOPEN ( -- ) NO-BLOCK-FILE  PRESENT-NAME COUNT DUP IF OPEN-BLOCKS ELSE 2DROP THEN ;
   | : REOPEN-AND-LOAD ( i*x u -- j*x ) 0 COMING-NAME C!  REOPEN LOAD ;

   | : OPEN-SCREENS ( "name" -- ) PRESENT-NAME TAKE-NAME REOPEN ;
   | : CHOOSE-SOURCE ( "name" -- ) FILE-LEVEL @ [ #FILE-NAMES 2 - ] LITERAL = -259 ?THROW  COMING-NAME TAKE-NAME ;
   | : LOAD-CHOSEN ( i*x u -- j*x )
      COMING-NAME C@ 0= IF LOAD EXIT THEN
      1 FILE-LEVEL +!  ['] REOPEN-AND-LOAD CATCH  0 PRESENT-NAME C!  -1 FILE-LEVEL +!  REOPEN THROW ;
   | : .FILE-NAME ( -- ) PRESENT-NAME COUNT DUP 0= IF 2DROP DEFAULT-NAME THEN  [DIALECT] TYPE ;

   | : IN-FILE? ( u -- flag ) FLUSH  RECORDS NIP  BUFFERS SWAP 0 GET-RECORD DROP ;
[ELSE]  \ The store on a serial line has no name and no end.
   | : OPEN-SCREENS ( "name" -- ) TRUE ABORT" this board has no files" ;
   | : CHOOSE-SOURCE ( "name" -- ) OPEN-SCREENS ;
   | : LOAD-CHOSEN ( i*x u -- j*x ) LOAD ;
   | : .FILE-NAME ( -- ) ;
   | : IN-FILE? ( u -- flag ) DROP TRUE ;
[THEN]

HOST
| VARIABLE SOURCE-CHOSEN
' USE STANDS-IN-FOR OPEN-SCREENS
:NONAME ( "name" -- ) [ ' USE COMPILE, ]  TRUE SOURCE-CHOSEN ! ; STANDS-IN-FOR CHOOSE-SOURCE
:NONAME ( i*x u -- j*x ) SOURCE-CHOSEN @ >R  FALSE SOURCE-CHOSEN !  LOAD  R> IF USE-OWN-SCREENS THEN ;
STANDS-IN-FOR LOAD-CHOSEN
:NONAME ( u -- flag ) ['] BLOCK CATCH NIP 0= ; STANDS-IN-FOR IN-FILE?
TARGET

\ A store with no end is taken to end where this many blank screens begin.
| 8 EQU #BLANKS-AT-END
| : TEXT-AHEAD? ( u -- flag )
   #BLANKS-AT-END BOUNDS DO  I BLOCK /BLOCK -TRAILING NIP IF TRUE UNLOOP EXIT THEN  LOOP FALSE ;

\ How many blocks from 0 on pass a test ( u -- flag ), by binary search.
| 4096 EQU FIRST-STRIDE
| : COUNT-BLOCKS ( xt -- u )
   >R 0 FIRST-STRIDE BEGIN ?DUP WHILE  2DUP + 1- R@ EXECUTE IF TUCK + SWAP THEN  2/  REPEAT  R> DROP ;
| : ENDLESS? ( -- flag ) [ FIRST-STRIDE 2* 1- ] LITERAL IN-FILE? ;

\ F83 copies a block by storing another number in the header of its buffer, and then doing UPDATE.
| CREATE BUFFER-HEADER  -1 , 0 ,
| : RENUMBER ( -- ) BUFFER-HEADER @ 1+ ?DUP IF NEWER @ !  -1 BUFFER-HEADER ! THEN ;

\ Word set: Forth-83
/BLOCK CONSTANT B/BUF ( -- n )  \ The size of a block, 1024.
/LINE CONSTANT C/L ( -- n )  \ The columns in a line of a screen, 64.
16 CONSTANT L/SCR ( -- n )  \ The lines in a screen, 16.
2 CONSTANT #BUFFERS ( -- n )  \ The number of block buffers, 2.
VARIABLE R# ( -- addr )  \ For an editor's cursor.
' BLOCK-OFFSET KNOWN-AS OFFSET ( -- addr )  \ Holds what BLOCK, BUFFER and LOAD add to a block's number.

: BLOCK ( u -- addr ) BLOCK-OFFSET @ + BLOCK ;  \ A buffer that holds the block.
: BUFFER ( u -- addr ) BLOCK-OFFSET @ + BUFFER ;  \ A buffer for the block, which is not read.
: IN-BLOCK ( u -- addr ) [DIALECT] BLOCK ;  \ Another name for BLOCK.
: BUFFER# ( n -- addr ) DROP BUFFER-HEADER ;  \ A cell. UPDATE gives the latest buffer any number that was stored there.
: UPDATE ( -- ) RENUMBER UPDATE ;  \ Marks the latest buffer as changed.
: >UPDATE ( -- addr ) NEWER @ CELL+ ;  \ Holds true if the latest buffer is marked so.
: COPY ( from to -- ) SWAP [DIALECT] BLOCK SWAP [DIALECT] BUFFER /BLOCK MOVE UPDATE FLUSH ;  \ Copies a screen.
: INDEX ( first last -- )  \ Prints the top line of each screen.
   1+ SWAP ?DO  CR I 3 .R SPACE  I [DIALECT] BLOCK .LINE  LOOP [DIALECT] CR ;

: LOAD ( i*x u -- j*x ) BLOCK-OFFSET @ + LOAD-CHOSEN ;  \ Interprets a screen, of the file that FROM named if any.
: THRU ( i*x u1 u2 -- j*x ) 1+ OVER MAX SWAP ?DO I [DIALECT] LOAD LOOP ;  \ Loads a range of screens.
: +THRU ( i*x n1 n2 -- j*x ) BLK @ TUCK + >R + R> THRU ;  \ Loads a range of screens, counted from this one.
: OK ( i*x -- j*x ) 1 [DIALECT] LOAD ;  \ Loads screen 1.

: OPEN ( "name" -- ) OPEN-SCREENS ;  \ Keeps blocks in that file from now on.
: USE ( "name" -- ) OPEN-SCREENS ;  \ Another name for OPEN.
: FROM ( "name" -- ) CHOOSE-SOURCE ;  \ Has the next LOAD read that file.
: FILE? ( -- ) .FILE-NAME ;  \ Prints the name of the block file, if it has one.
: CAPACITY ( -- u )  \ How many blocks the file has. If it has no end, those before a run of 8 blank ones.
   ENDLESS? IF ['] TEXT-AHEAD? ELSE ['] IN-FILE? THEN COUNT-BLOCKS ;

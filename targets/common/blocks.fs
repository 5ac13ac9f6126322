\ Blocks, in two buffers of which the older is reused. A character of a block is one address unit.

-33 MESSAGE" block read failed"
-34 MESSAGE" block write failed"
-35 MESSAGE" no such block"

| 1024 EQU /BLOCK
| 64 EQU /LINE

\ Word set: System
DEFER READ-BLOCK ( addr u -- )  \ Reads block u to addr, or throws. The block store sets it.
DEFER WRITE-BLOCK ( addr u -- )  \ Writes block u from addr, or throws. The block store sets it.

\ A slot describes a buffer: one more than its block's number, or 0, and then whether it is changed.
| /BLOCK 2* HIGH-BUFFER BUFFERS
| CREATE SLOTS  0 , 0 , 0 , 0 ,
| VARIABLE NEWER  SLOTS NEWER !

| : OTHER ( slot1 -- slot2 ) SLOTS = IF [ SLOTS 2 CELLS + ] LITERAL ELSE SLOTS THEN ;
| : >BUFFER ( slot -- addr ) SLOTS <> /BLOCK AND BUFFERS + ;
| : SAVE-SLOT ( slot -- ) DUP CELL+ @ IF  DUP >BUFFER OVER @ 1- WRITE-BLOCK  0 OVER CELL+ !  THEN DROP ;

\ The slot that holds a block, or else the older one, emptied.
| : SLOT-FOR ( u -- slot holds? )
   1+ DUP 0= -35 ?THROW  NEWER @ 2DUP @ <> IF OTHER THEN
   TUCK @ = DUP 0= IF  OVER SAVE-SLOT  0 2 PICK !  THEN ;
| : FILLED ( u -- slot ) DUP SLOT-FOR 0= IF  2DUP >BUFFER SWAP READ-BLOCK  THEN  SWAP 1+ OVER ! ;

\ Word set: Block
: BLOCK ( u -- addr ) FILLED DUP NEWER ! >BUFFER ;  \ A buffer that holds block u, which is read if need be.
: BUFFER ( u -- addr )  \ A buffer for block u, which is not read.
   DUP SLOT-FOR DROP  DUP >BUFFER >R  SWAP 1+ OVER !  NEWER !  R> ;
: UPDATE ( -- ) NEWER @ DUP @ 0<> SWAP CELL+ ! ;  \ Marks the latest block as changed.
: SAVE-BUFFERS ( -- ) NEWER @ DUP OTHER SAVE-SLOT SAVE-SLOT ;  \ Writes the changed blocks.
\ Word set: Block extensions
: EMPTY-BUFFERS ( -- ) SLOTS [ 4 CELLS ] LITERAL ERASE ;  \ Frees the buffers, and loses their changes.
\ Word set: Block
: FLUSH ( -- ) SAVE-BUFFERS EMPTY-BUFFERS ;  \ Writes the changed blocks, and frees the buffers.

HOST
:NONAME ( -- ) TRUE ABORT" blocks cannot be changed at build time" ;
DUP STANDS-IN-FOR UPDATE  STANDS-IN-FOR BUFFER
TARGET

\ Parsing fetches the screen again if it has been displaced, but does not make it the one to UPDATE.
| : SCREEN-TEXT ( -- c-addr u ) BLK @ FILLED >BUFFER /BLOCK ;

: LOAD ( i*x u -- j*x ) DUP 0= -35 ?THROW  0 0 ROT 0 NEST-SOURCE ;  \ Interprets screen u.

\ Word set: Block extensions
: THRU ( i*x u1 u2 -- j*x ) 2DUP U> IF 2DROP EXIT THEN  1+ SWAP DO I LOAD LOOP ;  \ Loads screens u1 to u2.
VARIABLE SCR ( -- addr )  \ Holds the number of the screen last listed.

| : .LINE ( c-addr -- ) /LINE -TRAILING BOUNDS ?DO I C@ PRINTABLE EMIT LOOP ;
: LIST ( u -- )  \ Shows screen u.
   DUP BLOCK SWAP DUP SCR !  CR ." SCR # " U.
   16 0 DO  CR I 3 .R SPACE  DUP .LINE /LINE +  LOOP DROP CR ;

\ Word set: Common usage
: --> ( -- ) BLK @ 0= -35 ?THROW  REFILL DROP ; IMMEDIATE  \ Goes on with the next screen.

\ Leaves the rest of a screen or a file unread.
: ;S ( -- ) BEGIN NEXT-LINE 0= UNTIL  SOURCE NIP >IN ! ;

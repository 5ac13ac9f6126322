\ Buffers.

\ Word set: Core extensions
: BUFFER: ( u "name" -- )  \ Defines a word that gives the address of u units, set to zero.
   HEADER DO-CREATE FIELD,  HERE OVER ALLOT SWAP 0 FILL  REVEAL ;

\ A high buffer takes no room in the image, and none in memory until it is first used.
\ Its body holds how far below LIMIT the buffer lies, or 0, and then its size.
| : CLAIM ( body -- addr )
   DUP @ 0= IF  DUP CELL+ @  DUP CEILING HERE - U> -8 ?THROW  #HIGH +!  #HIGH @ OVER !  THEN
   LIMIT @ SWAP @ - ;

HOST
:NONAME ( body -- addr ) TRUE ABORT" this needs a buffer that only the running target has" ; STANDS-IN-FOR CLAIM
| : HIGH-BUFFER ( u "name" -- ) CREATE 0 , ALIGNED ,  DOES> CLAIM ;
TARGET

\ A string outside a definition lasts until two more have been made.
| /TIB 2* HIGH-BUFFER STRINGS
| VARIABLE STRING-OFFSET

| : KEEP-STRING ( c-addr1 u -- c-addr2 u )
   DUP /TIB U> -18 ?THROW
   /TIB STRING-OFFSET @ - DUP STRING-OFFSET !  STRINGS + SWAP  2DUP 2>R MOVE 2R> ;

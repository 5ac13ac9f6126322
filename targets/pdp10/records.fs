\ Records of characters in the files of ITS and TOPS-10. For the current entry, the monitor's file has
\ defined WORD-PADDING and these:
\    ENTRY-NAME! ( c-addr u -- )         DELETE-NAMED ( -- ior )
\    OPEN-CHANNEL ( use -- ior )         CLOSE-CHANNEL ( -- ior )         the first sets #WORDS
\    READ-WORDS ( count n -- ior )       WRITE-WORDS ( count n -- ior )   from the start of record n
\ A transfer may not begin beyond the end of the file.

| : PRESENT-USE ( -- use | 0 ) OPEN-FOR @  OPENED-IN @ #STARTS @ = AND ;
| : CLOSE-ENTRY ( -- ior ) PRESENT-USE DUP IF DROP CLOSE-CHANNEL THEN  0 OPEN-FOR ! ;

\ A channel of ITS goes one way, so a file is opened anew whenever the way changes.
| : OPEN-ENTRY ( use -- ior )
   DUP PRESENT-USE = IF DROP 0 EXIT THEN  CLOSE-ENTRY ?DUP IF NIP EXIT THEN
   DUP OPEN-CHANNEL  TUCK 0= AND OPEN-FOR !  #STARTS @ OPENED-IN ! ;

\ A new file reaches the directory when it is closed.
| : CREATE-ENTRY ( -- ior ) CREATING OPEN-ENTRY ?DUP 0= IF CLOSE-ENTRY THEN ;

| : NEW-ENTRY ( c-addr u channel packing -- ) PACKING ! CHANNEL !  0 OPEN-FOR !  ENTRY-NAME! ;

\ Each takes ( c-addr u pointer ), and moves the characters one way through a byte pointer.
| CODE UNPACK-BYTES ( c-addr u pointer -- )
   SECOND,  S 3 POP,  TT GT IF,  BEGIN,  0 T ILDB,  0 3 ) MOVEM,  3 1 ADDI,  TT LOOP,  THEN,  DROP,  NEXT,
END-CODE
| CODE PACK-BYTES ( c-addr u pointer -- )
   SECOND,  S 3 POP,  TT GT IF,  BEGIN,  0 3 ) MOVE,  0 T IDPB,  3 1 ADDI,  TT LOOP,  THEN,  DROP,  NEXT,
END-CODE

\ It has the size of a byte, and stands 36 bits from the right of its word: before the first byte.
| : BYTE-POINTER ( -- x ) PACKING @ TEXT-PACKING = IF 7 ELSE 8 THEN 24 LSHIFT  36 30 LSHIFT + WORD-BUFFER + ;

| : WORDS-IN ( n -- count ) WORDS/RECORD * #WORDS @ SWAP -  0 MAX WORDS/RECORD MIN ;

\ Leaves alone the characters that lie beyond the end of the file.
| : READ-RECORD ( c-addr n -- ior )
   READING OPEN-ENTRY ?DUP IF NIP NIP EXIT THEN
   DUP WORDS-IN DUP 0= IF NIP NIP EXIT THEN
   TUCK SWAP READ-WORDS >R  PACKING @ * BYTE-POINTER UNPACK-BYTES  R> ;

| : WRITE-RECORD ( c-addr count n -- ior )
   UPDATING OPEN-ENTRY ?DUP IF NIP NIP NIP EXIT THEN
   WORD-BUFFER WORDS/RECORD ERASE  ROT 2 PICK PACKING @ * BYTE-POINTER PACK-BYTES
   2DUP WRITE-WORDS ?DUP IF NIP NIP EXIT THEN  WORDS/RECORD * + #WORDS @ MAX #WORDS !  0 ;

\ The kernel's files. Each has the channel of its number.

| /ENTRY #TEXTS 1+ * BUFFER: ENTRIES
| : CHOOSE-ENTRY ( file -- ) /ENTRY * ENTRIES + THE-ENTRY ! ;

\ A file that is missing, or a fault with no name, gives false. The kernel then says what it was doing.
| : SUCCEEDED? ( ior -- flag ) DUP -38 -36 WITHIN 0= OVER AND THROW  0= ;

| : COMMIT ( file -- flag ) CHOOSE-ENTRY CLOSE-ENTRY SUCCEEDED? ;
| : RELEASE ( file -- flag ) CHOOSE-ENTRY CLOSE-ENTRY 0= ;
| : NAME-ENTRY ( c-addr u file -- ) DUP RELEASE DROP  DUP IF TEXT-PACKING ELSE DATA-PACKING THEN NEW-ENTRY ;

\ A file that is there but cannot be opened must not be taken for one that may be made.
| : OPEN-NAMED ( c-addr u file -- flag ) NAME-ENTRY READING OPEN-ENTRY  DUP -38 <> OVER AND THROW  0= ;

\ 65536 blocks. Few disks held so much, and none of these monitors counts much further.
| : ?RECORD ( n -- n ) DUP 131072 U> -35 ?THROW ;

| : MAKE-NAMED ( c-addr u records file -- flag ) SWAP ?RECORD DROP  NAME-ENTRY CREATE-ENTRY SUCCEEDED? ;
| : DISCARD-BLOCKS ( -- ) 0 RELEASE DROP  DELETE-NAMED DROP ;

| : PAST-END ( addr -- addr ) DUP /BLOCK-RECORD BLANK ;
| : GET-RECORD ( addr n file -- flag end? )
   DUP CHOOSE-ENTRY  IF OVER /RECORD END-OF-TEXT FILL ELSE OVER PAST-END DROP THEN
   READ-RECORD SUCCEEDED? FALSE ;
| : PUT-RECORD ( addr n file -- flag ) CHOOSE-ENTRY WORDS/RECORD SWAP WRITE-RECORD SUCCEEDED? ;

| : DEFAULT-NAME ( -- c-addr u ) S" FORTH.BLK" ;

\ Fills the file with blanks from its end to that record.
| /BLOCK-RECORD HIGH-BUFFER GAP-RECORD
| : MAKE-ROOM ( n -- )
   1+ ?RECORD 1-  0 CHOOSE-ENTRY  #WORDS @ WORDS/RECORD /  2DUP > 0= IF 2DROP EXIT THEN
   GAP-RECORD OVER 0 GET-RECORD DROP 0= -34 ?THROW
   DO  GAP-RECORD I 0 PUT-RECORD 0= -34 ?THROW  GAP-RECORD PAST-END DROP  LOOP ;

INCLUDE ../common/files.fs

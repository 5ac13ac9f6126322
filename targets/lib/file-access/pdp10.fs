\ Files under ITS and TOPS-10, on top of the kernel's entries. A text has five characters of seven bits to a
\ word, and a BIN file four of eight, so a file must be read in the way that it was written.

| /ENTRY EQU /SYSTEM-PART
| /RECORD EQU /LARGEST-RECORD
| WORD-PADDING EQU TEXT-PADDING

\ The kernel has the channels before these, and the terminal those after.
| : FILE-CHANNEL ( -- channel ) FILE-INDEX #TEXTS 1+ + ;
| #TEXTS 1+ #FILES + EQU SPARE-CHANNEL
| /ENTRY BUFFER: SPARE-ENTRY

| : FILE-PACKING ( -- u ) BINARY? IF DATA-PACKING ELSE TEXT-PACKING THEN ;
| : RECORD-SIZE ( -- u ) FILE-PACKING WORDS/RECORD * ;
| : PADDING? ( char -- flag ) DUP TEXT-PADDING = SWAP 0= OR ;
| : TEXT-LENGTH ( c-addr u1 -- u2 ) BEGIN DUP WHILE 2DUP + 1- C@ PADDING? WHILE 1- REPEAT THEN NIP ;

| : OWN-ENTRY ( -- ) SYSTEM-PART THE-ENTRY ! ;
| : OTHER-ENTRY ( -- ) SPARE-ENTRY THE-ENTRY ! ;
| : OWN-NAMED ( c-addr u -- ) OWN-ENTRY FILE-CHANNEL FILE-PACKING NEW-ENTRY ;
| : OTHER-NAMED ( c-addr u -- ) OTHER-ENTRY SPARE-CHANNEL DATA-PACKING NEW-ENTRY ;

\ A file that cannot be written is refused now, and not at the first write.
| : SYSTEM-OPEN ( c-addr u -- ud )
   OWN-NAMED  WRITABLE? IF UPDATING ELSE READING THEN OPEN-ENTRY THROW  #WORDS @ PACKING @ UM* ;
| : SYSTEM-CREATE ( c-addr u -- ) OWN-NAMED CREATE-ENTRY THROW ;
| : SYSTEM-CLOSE ( -- ) OWN-ENTRY CLOSE-ENTRY THROW ;
| : SYSTEM-FLUSH ( -- ) SYSTEM-CLOSE ;
| : SYSTEM-READ ( c-addr n -- ) OWN-ENTRY  OVER RECORD-SIZE ERASE  READ-RECORD THROW ;

| : COPY-RECORD ( count n -- ) OWN-ENTRY 2DUP READ-WORDS THROW  OTHER-ENTRY WRITE-WORDS THROW ;

\ No call shortens a file, so its first words are copied to a new one, which then takes its place.
| : KEEP-WORDS ( u -- )
   OWN-ENTRY READING OPEN-ENTRY THROW
   SYSTEM-PART SPARE-ENTRY /ENTRY MOVE  OTHER-ENTRY  SPARE-CHANNEL CHANNEL !  0 OPEN-FOR !
   CREATING OPEN-ENTRY THROW
   DUP 0 ?DO  DUP I - WORDS/RECORD MIN  I WORDS/RECORD / COPY-RECORD  WORDS/RECORD +LOOP
   SYSTEM-CLOSE #WORDS !  OTHER-ENTRY CLOSE-ENTRY THROW  OWN-ENTRY ;

| : SYSTEM-CUT ( n -- ) WORDS/RECORD * KEEP-WORDS ;

\ A record that is not full is the last, and the file ends with it.
| : SYSTEM-WRITE ( c-addr u n -- )
   OWN-ENTRY >R  PACKING @ 1- + PACKING @ /
   DUP R@ WORDS-IN < IF  R@ WORDS/RECORD * OVER + KEEP-WORDS  THEN
   DUP IF R@ WRITE-RECORD THROW ELSE 2DROP THEN  R> DROP ;

| : SYSTEM-DELETE ( c-addr u -- ) OTHER-NAMED DELETE-NAMED THROW ;

\ The file stays on its device and in its directory. A new name that asks for another is refused.
| : ?STAYS ( device directory -- )
   DUP 0<> SWAP FILE-DIRECTORY @ <> AND -72 ?THROW  DUP FILE-DEVICE @ <> SWAP S" DSK" SIXBIT <> AND -72 ?THROW ;
| : SYSTEM-RENAME ( c-addr1 u1 c-addr2 u2 -- )
   OTHER-NAMED NAME-1 @ NAME-2 @ 2SWAP  FILE-DEVICE @ FILE-DIRECTORY @ 2SWAP  OTHER-NAMED ?STAYS
   [DEFINED] ON-ITS [IF] 2>R FULL-NAME 2R> 6 0 S" RENAME" SYSTEM-CALL [ELSE] RENAME-NAMED [THEN]  THROW ;

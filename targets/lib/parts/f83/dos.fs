\ F83's words for CP/M's files, in the vocabulary DOS. They work on file control blocks.

| 33 EQU RANDOM-RECORD
| 11 EQU /FCB-NAME
| 8 EQU /FCB-STEM

| : ?DONE ( fcb function -- ) BDOS 255 = ABORT" CP/M refused" ;
| : FILL-FIELD ( c-addr1 u c-addr2 size -- ) ROT MIN 2DUP 2>R MOVE  2R> [DIALECT] UPPER ;
| : TAKE-DRIVE ( c-addr1 u1 fcb -- c-addr2 u2 )
   >R OVER 1+ C@ [CHAR] : =  OVER 1 > AND IF  OVER C@ 31 AND R@ C!  2 /STRING  THEN R> DROP ;

\ Word set: Forth-83, DOS
: CLR-FCB ( fcb -- ) DUP B/FCB ERASE  1+ /FCB-NAME BLANK ;  \ Clears a control block.
: (!FCB) ( c-addr u fcb -- )  \ Fills in a control block for a name such as B:TEXT.TXT.
   DUP CLR-FCB  DUP >R TAKE-DRIVE  2DUP [CHAR] . SCAN  DUP >R 1 [DIALECT] /STRING  2SWAP R> -
   R@ 1+ /FCB-STEM FILL-FIELD  R> 1+ /FCB-STEM + 3 FILL-FIELD ;
: !FCB ( fcb "name" -- ) NEED-NAME ROT (!FCB) ;  \ The same for the next word.
: RECORD# ( fcb -- addr ) RANDOM-RECORD + ;  \ The cell for the number of a record.
: DOS-ERR? ( char -- flag ) 255 = ;  \ Whether CP/M's answer means failure.
: SET-DMA ( addr -- ) 26 BDOS DROP ;  \ Says where the next record goes, or comes from.
: RESET ( -- ) 0 13 BDOS DROP ;  \ Has CP/M look at its disks afresh.
: SELECT ( drive -- ) 14 BDOS DROP ;  \ Chooses the usual drive, which is 0 for A.
: MAKE-FILE ( fcb -- ) 22 ?DONE ;  \ Makes a file, and opens it.
: CLOSE ( fcb -- ) 16 ?DONE ;  \ Closes a file.
: DELETE ( fcb -- char ) 19 BDOS ;  \ Deletes a file.
: READ ( fcb -- ) 20 ?DONE ;  \ Reads the next record.
: WRITE ( fcb -- ) 21 BDOS ABORT" the disk is full" ;  \ Writes the next record.
: FILE-SIZE ( fcb -- u ) DUP 35 BDOS DROP  RANDOM-RECORD + @ ;  \ How many records a file has.

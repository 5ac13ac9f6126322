\ A file as the input source. These take the place of the kernel's words, which keep no fileid.

\ As in the kernel, parity is ignored, and so are nulls and a return with no line feed.
| : CLEAN-LINE ( c-addr u1 -- c-addr u2 )
   OVER DUP 2SWAP BOUNDS ?DO
      I C@ 127 AND  DUP CARRIAGE-RETURN <> AND ?DUP IF OVER C! 1+ THEN
   LOOP OVER - ;

| : NEXT-SOURCE-LINE ( -- flag )
   SOURCE-ID (FILE-POSITION) LINE-OFFSET 2!
   LINE-BUFFER DUP [ /TIB 1+ ] LITERAL SOURCE-ID (READ-LINE) >R  DUP /TIB > -18 ?THROW
   R@ IF CLEAN-LINE SOURCE-ID SOURCE! ELSE 2DROP THEN R> ;

| : INTERPRET-FILE ( i*x fileid -- j*x )
   DUP READ-MODE CHOOSE-FOR  ['] NEXT-SOURCE-LINE LINE-READER !  >R 0 0 0 R> NEST-SOURCE ;

| : (INCLUDE-FILE) ( i*x fileid -- j*x )
   DUP >R ['] INTERPRET-FILE CATCH  R> DUP OPEN-FILE? IF (CLOSE-FILE) ELSE DROP THEN  THROW ;

\ The names of the files that were included. Each entry is HERE as it was then, and a counted name.
| 1024 EQU /INCLUDED-NAMES
| /INCLUDED-NAMES HIGH-BUFFER INCLUDED-NAMES
| VARIABLE NAMES-USED

| : NEXT-ENTRY ( offset1 -- offset2 ) DUP INCLUDED-NAMES + CELL+ C@ 1+ ALIGNED + CELL+ ;

| : WAS-INCLUDED? ( c-addr u -- flag )
   2>R 0 BEGIN DUP NAMES-USED @ < WHILE
      DUP INCLUDED-NAMES + CELL+ COUNT 2R@ SAME-NAME? 0= WHILE NEXT-ENTRY
   REPEAT THEN  2R> 2DROP NAMES-USED @ < ;

| : NOTE-INCLUDED ( c-addr u -- )
   2DUP WAS-INCLUDED? IF 2DROP EXIT THEN
   DUP CELL+ CELL+ NAMES-USED @ + /INCLUDED-NAMES > TOO-MANY-FILES ?THROW
   INCLUDED-NAMES NAMES-USED @ +  HERE OVER !  CELL+ PLACE  NAMES-USED @ NEXT-ENTRY NAMES-USED ! ;

[DEFINED] FORGETTING [IF]  \ REQUIRE reads a file again once its words are forgotten.
   :NONAME ( from -- from )
      0 BEGIN DUP NAMES-USED @ < WHILE  2DUP INCLUDED-NAMES + @ U< 0= WHILE NEXT-ENTRY REPEAT THEN
      NAMES-USED !  [ ACTION-OF FORGETTING COMPILE, ] ;
   PATCHES-HOOK FORGETTING
[THEN]

| : (INCLUDED) ( i*x c-addr u -- j*x )
   2DUP R/O (OPEN-FILE) >R  ['] NOTE-INCLUDED CATCH ?DUP IF R> (CLOSE-FILE) THROW THEN  R> (INCLUDE-FILE) ;
| : (REQUIRED) ( i*x c-addr u -- j*x ) 2DUP WAS-INCLUDED? IF 2DROP ELSE (INCLUDED) THEN ;

| 4 EQU #FILE-MARK
| : FROM-FILE? ( -- flag ) BLK @ 0= SOURCE-ID OPEN-FILE? AND ;

\ Word set: File-Access
: SAVE-INPUT ( -- x1 ... xn n )  \ In a file, it marks the line as well.
   FROM-FILE? IF  SOURCE-ID CHOOSE-FILE  LINE-OFFSET 2@ >IN @ SOURCE-ID #FILE-MARK  ELSE SAVE-INPUT THEN ;

: RESTORE-INPUT ( x1 ... xn n -- failed? )  \ In a file, it goes back to that line.
   DUP #FILE-MARK <> IF RESTORE-INPUT EXIT THEN
   DROP SOURCE-ID = FROM-FILE? AND 0= IF DROP 2DROP TRUE EXIT THEN
   >R SOURCE-ID (REPOSITION-FILE) NEXT-SOURCE-LINE 0=  R> >IN ! ;

: BYE ( -- ) CLOSE-ALL-FILES BYE ;  \ Closes all files first, so that none is lost.

\ At build time these are still the metacompiler's.
' SAVE-INPUT STANDS-IN-FOR-NEW SAVE-INPUT
' RESTORE-INPUT STANDS-IN-FOR-NEW RESTORE-INPUT

\ A turnkey program ends with this BYE too.
HOST  PREVIOUS ' BYE ALSO INTERNALS  | EQU CLOSING-BYE
:NONAME ( -- ) [ ACTION-OF FINISH COMPILE, ]  CLOSING-BYE BOOT-THREAD CELL+ ! ;  PATCHES-HOST-HOOK FINISH
TARGET

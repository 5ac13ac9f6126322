\ The public words, which give an ior where the words under them throw it.

| : CONSOLE-CHARS ( c-addr u -- u ) TUCK BOUNDS ?DO  KEY DUP 13 = IF DROP 10 THEN I C!  LOOP ;
| : GET-CHARS ( c-addr u1 fileid -- u2 ) DUP STDIN = IF DROP CONSOLE-CHARS ELSE (READ-FILE) THEN ;
| : GET-LINE ( c-addr u1 fileid -- u2 more? ) DUP STDIN = IF DROP ACCEPT TRUE CR ELSE (READ-LINE) THEN ;
| : PUT-CHARS ( c-addr u fileid -- ) DUP STDOUT = IF DROP TYPE ELSE (WRITE-FILE) THEN ;
| : PUT-LINE ( c-addr u fileid -- ) DUP >R PUT-CHARS  R> DUP STDOUT = IF DROP CR ELSE S\" \m" ROT PUT-CHARS THEN ;
| : CONSOLE? ( fileid -- flag ) DUP STDIN = SWAP STDOUT = OR ;

' HOST-OPEN-FILE STANDS-IN-FOR (OPEN-FILE)
' HOST-CLOSE-FILE STANDS-IN-FOR (CLOSE-FILE)
' HOST-READ-FILE STANDS-IN-FOR GET-CHARS
' HOST-READ-LINE STANDS-IN-FOR GET-LINE
' HOST-FILE-POSITION STANDS-IN-FOR (FILE-POSITION)
' HOST-FILE-SIZE STANDS-IN-FOR (FILE-SIZE)
' HOST-REPOSITION-FILE STANDS-IN-FOR (REPOSITION-FILE)
' HOST-REFUSE-CHANGE STANDS-IN-FOR (CREATE-FILE)
' HOST-REFUSE-CHANGE STANDS-IN-FOR (DELETE-FILE)
' HOST-REFUSE-CHANGE STANDS-IN-FOR (RENAME-FILE)
' HOST-REFUSE-CHANGE STANDS-IN-FOR (WRITE-FILE)
' HOST-REFUSE-CHANGE STANDS-IN-FOR (RESIZE-FILE)
HOST :NONAME ( fileid -- ) HOST-FILE-SIZE 2DROP ; TARGET STANDS-IN-FOR (FLUSH-FILE)

\ Runs a word that takes so many cells. If it throws, they are dropped.
| : IOR-OF ( i*x xt count -- j*x 0 | ior ) >R CATCH DUP IF R@ 0 DO NIP LOOP THEN  R> DROP ;

\ The same for a word that takes a file's name. With no files at all, an ior would hide the reason.
| : IOR-BY-NAME ( i*x xt count -- j*x 0 | ior ) [ HAS-FILES? 0= ] [IF] ?HAS-FILES [THEN] IOR-OF ;

| : WITH-ONE ( x 0 | ior -- x ior ) DUP IF 0 SWAP THEN ;
| : WITH-TWO ( x1 x2 0 | ior -- x1 x2 ior ) DUP IF 0 0 ROT THEN ;

\ Word set: File-Access
: OPEN-FILE ( c-addr u fam -- fileid ior ) ['] (OPEN-FILE) 3 IOR-BY-NAME WITH-ONE ;  \ Opens a file that exists.
: CREATE-FILE ( c-addr u fam -- fileid ior )  \ Opens an empty file, in the place of any of that name.
   ['] (CREATE-FILE) 3 IOR-BY-NAME WITH-ONE ;
: CLOSE-FILE ( fileid -- ior ) DUP CONSOLE? IF DROP 0 ELSE ['] (CLOSE-FILE) 1 IOR-OF THEN ;  \ Closes a file.
: DELETE-FILE ( c-addr u -- ior ) ['] (DELETE-FILE) 2 IOR-BY-NAME ;  \ Deletes a file.
: READ-FILE ( c-addr u1 fileid -- u2 ior )  \ Reads u1 characters, or as many as are left.
   ['] GET-CHARS 3 IOR-OF WITH-ONE ;
: READ-LINE ( c-addr u1 fileid -- u2 more? ior )  \ Reads a line, or u1 characters of it. False is the end of the file.
   ['] GET-LINE 3 IOR-OF WITH-TWO ;
: WRITE-FILE ( c-addr u fileid -- ior ) ['] PUT-CHARS 3 IOR-OF ;  \ Writes characters.
: WRITE-LINE ( c-addr u fileid -- ior ) ['] PUT-LINE 3 IOR-OF ;  \ Writes characters, a return and a line feed.
: FILE-POSITION ( fileid -- ud ior )  \ Where the next character is read or written.
   ['] (FILE-POSITION) 1 IOR-OF WITH-TWO ;
: REPOSITION-FILE ( ud fileid -- ior ) ['] (REPOSITION-FILE) 3 IOR-OF ;  \ Sets that place.
: FILE-SIZE ( fileid -- ud ior ) ['] (FILE-SIZE) 1 IOR-OF WITH-TWO ;  \ How many characters a file has.
: RESIZE-FILE ( ud fileid -- ior ) ['] (RESIZE-FILE) 3 IOR-OF ;  \ Cuts a file short, or adds zeros to it.

\ Word set: File-Access extensions
: FLUSH-FILE ( fileid -- ior )  \ Makes all that was written last.
   DUP CONSOLE? IF DROP 0 ELSE ['] (FLUSH-FILE) 1 IOR-OF THEN ;
: RENAME-FILE ( c-addr1 u1 c-addr2 u2 -- ior )  \ Gives a file the second name, which no file may have.
   ['] (RENAME-FILE) 4 IOR-BY-NAME ;

| : PROBE-FILE ( c-addr u -- ) [ R/O BIN ] LITERAL (OPEN-FILE) (CLOSE-FILE) ;
: FILE-STATUS ( c-addr u -- fam ior ) ['] PROBE-FILE 2 IOR-BY-NAME R/O SWAP ;  \ The ior is 0 if the file can be read.

\ Word set: File-Access common usage
| CREATE ONE-CHAR  0 ,
: EMIT-FILE ( char fileid -- ior ) SWAP ONE-CHAR C!  ONE-CHAR 1 ROT WRITE-FILE ;  \ Writes a character.
: KEY-FILE ( fileid -- char | -1 )  \ Reads a character, or gives -1 at the end of the file.
   ONE-CHAR 1 ROT GET-CHARS IF ONE-CHAR C@ ELSE -1 THEN ;
: FILE-EOF? ( fileid -- flag )  \ Whether nothing is left to read.
   DUP CONSOLE? IF DROP FALSE ELSE DUP (FILE-POSITION) ROT (FILE-SIZE) DU< 0= THEN ;

\ At build time these are still the metacompiler's.
' HOST-INCLUDE-FILE  ' INCLUDED  ' INCLUDE  ' REQUIRED  ' REQUIRE

\ Word set: File-Access
: INCLUDE-FILE ( i*x fileid -- j*x ) (INCLUDE-FILE) ;  \ Interprets the rest of an open file, and closes it.
: INCLUDED ( i*x c-addr u -- j*x ) (INCLUDED) ;  \ Interprets a file.

\ Word set: File-Access extensions
: INCLUDE ( i*x "name" -- j*x ) NEED-NAME (INCLUDED) ;  \ Interprets a file.
: REQUIRED ( i*x c-addr u -- j*x ) (REQUIRED) ;  \ Interprets a file, unless that has been done.
: REQUIRE ( i*x "name" -- j*x ) NEED-NAME (REQUIRED) ;  \ Interprets a file, unless that has been done.

STANDS-IN-FOR-NEW REQUIRE  STANDS-IN-FOR-NEW REQUIRED  STANDS-IN-FOR-NEW INCLUDE  STANDS-IN-FOR-NEW INCLUDED
STANDS-IN-FOR-NEW INCLUDE-FILE

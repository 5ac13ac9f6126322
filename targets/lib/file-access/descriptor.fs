\ What is known of an open file. A fileid is the address of its descriptor.

\ The file of each system comes next. Its words work on the current file, and throw their iors. A record
\ in memory has a character to each address.
\    /SYSTEM-PART  /LARGEST-RECORD  TEXT-PADDING    three EQUs
\    RECORD-SIZE ( -- u )                           may depend on BINARY?
\    SYSTEM-OPEN ( c-addr u -- ud )                 gives the size in characters, padding and all
\    SYSTEM-CREATE ( c-addr u -- )                  in the place of any file of that name
\    SYSTEM-READ ( c-addr n -- )                    the record is one that exists
\    SYSTEM-WRITE ( c-addr u n -- )                 at most one past the last; after u it is padding
\    SYSTEM-CUT ( n -- )                            keeps so many records, which is fewer than it has
\    SYSTEM-FLUSH ( -- )  SYSTEM-CLOSE ( -- )
\    TEXT-LENGTH ( c-addr u1 -- u2 )                how much of a last record is text
\    SYSTEM-DELETE ( c-addr u -- )  SYSTEM-RENAME ( c-addr1 u1 c-addr2 u2 -- )   need no current file

| 8 EQU #FILES
| VARIABLE THE-FILE

HOST
| : FILE-FIELD ( offset1 size "name" -- offset2 ) CREATE OVER , +  DOES> @ THE-FILE @ + ;
TARGET

0
CELL | FILE-FIELD LINE-READER      \ The kernel runs this for the next line of a file that is being included.
CELL | FILE-FIELD FILE-SLOT
CELL | FILE-FIELD FILE-MODE
2 CELLS | FILE-FIELD FILE-OFFSET
2 CELLS | FILE-FIELD FILE-LENGTH
CELL | FILE-FIELD #STORED          \ How many records the system has.
CELL | FILE-FIELD BUFFERED         \ Which record is in the buffer, or -1.
CELL | FILE-FIELD CHANGED          \ A flag for that record.
2 CELLS | FILE-FIELD LINE-OFFSET   \ Where the line being interpreted began.
/TIB CELL+ | FILE-FIELD LINE-BUFFER
0 | FILE-FIELD SYSTEM-PART         \ And after that the record's buffer.
| EQU /PORTABLE-PART

| : FILE-INDEX ( -- u ) FILE-SLOT @ ;
| : BINARY? ( -- flag ) FILE-MODE @ BINARY-MODE AND 0<> ;
| : WRITABLE? ( -- flag ) FILE-MODE @ WRITE-MODE AND 0<> ;

TOO-MANY-FILES PATCH-MESSAGE" too many files"
-36 PATCH-MESSAGE" invalid file position"

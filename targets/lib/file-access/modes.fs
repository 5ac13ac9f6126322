\ Access methods, the console's fileids, and the iors that are this library's own.

| 1 EQU READ-MODE   | 2 EQU WRITE-MODE   | 4 EQU BINARY-MODE

\ Word set: File-Access
READ-MODE CONSTANT R/O ( -- fam )  \ For reading only.
WRITE-MODE CONSTANT W/O ( -- fam )  \ For writing only.
READ-MODE WRITE-MODE OR CONSTANT R/W ( -- fam )  \ For reading and writing.
: BIN ( fam1 -- fam2 ) BINARY-MODE OR ;  \ For data that is not text, so that no character marks its end.

\ Word set: File-Access common usage
-2 CONSTANT STDIN ( -- fileid )  \ The console, for reading.
-3 CONSTANT STDOUT ( -- fileid )  \ The console, for writing.
STDOUT CONSTANT STDERR ( -- fileid )  \ The console too.
STDIN CONSTANT INFILE-ID ( -- fileid )  \ What KEY reads, which is always the console.
STDOUT CONSTANT OUTFILE-ID ( -- fileid )  \ What EMIT writes to, which is always the console.

| -265 EQU NOT-OPEN   | -266 EQU TOO-MANY-FILES   | -267 EQU WRONG-MODE
NOT-OPEN PATCH-MESSAGE" file is not open"
WRONG-MODE PATCH-MESSAGE" file is not open for that"

| -262 EQU READ-ONLY-FILE   | -261 EQU DISK-IS-FULL   | -63 EQU CANNOT-CREATE
READ-ONLY-FILE PATCH-MESSAGE" read only"
DISK-IS-FULL PATCH-MESSAGE" disk full"
CANNOT-CREATE PATCH-MESSAGE" cannot create the file"
-72 PATCH-MESSAGE" cannot rename the file"

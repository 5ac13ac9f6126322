\ File-Access where no file is needed. tests/file_access.rs has the rest.

\ case: a board with no files says so
\ with: file-access.fs --opt size
\ type: S" X" R/O OPEN-FILE
\ prints: OPEN-FILE ? this board has no files
\ type: INCLUDE X
\ prints: X ? this board has no files

\ case: a turnkey image on a board with no files says so
\ on: pdp11
\ with: file-access.fs --entry MAIN
: MAIN S" X" W/O CREATE-FILE 2DROP ;
\ prints: this board has no files
\ fails:

\ case: a thrown ior gives its reason at build time
\ on: 8080
\ with: file-access.fs
S" none.txt" R/O OPEN-FILE THROW
\ fails: cannot find none.txt

\ case: the console is a file on any board
\ on: pdp10
\ with: file-access.fs
: MAIN PAD 80 STDIN READ-LINE THROW .  PAD SWAP STDOUT WRITE-LINE THROW  [CHAR] ! STDERR EMIT-FILE . ;
\ type: MAIN
\ type: hello
\ prints: -1 hello
\ prints: !0

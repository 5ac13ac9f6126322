\ gforth's words that read a whole file into the heap.
\ Fetched when a source needs it.

REQUIRE ../file-access.fs  REQUIRE ../memory-allocation.fs
BEGIN-LIBRARY

| -59 EQU NO-HEAP-ROOM

| : LEFT-TO-READ ( fileid -- u )
   DUP (FILE-SIZE) ROT (FILE-POSITION) D- 0. DMAX  0<> NO-HEAP-ROOM ?THROW ;

\ Word set: File-Access common usage
: SLURP-FID ( fileid -- addr u )  \ Reads the rest of an open file into the heap.
   DUP LEFT-TO-READ  DUP ALLOCATE THROW  DUP >R SWAP ROT
   ['] GET-CHARS CATCH ?DUP IF R> FREE DROP THROW THEN  R> SWAP ;
: SLURP-FILE ( c-addr u -- addr u )  \ Reads a whole text file into the heap.
   R/O ['] (OPEN-FILE) 3 IOR-BY-NAME THROW  DUP >R ['] SLURP-FID CATCH  R> (CLOSE-FILE) THROW ;

END-LIBRARY

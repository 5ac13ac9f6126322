\ gforth's words that take memory from the heap.
\ Fetched when a source needs it.

REQUIRE ../memory-allocation.fs
BEGIN-LIBRARY  BEGIN-THREADED

\ Word set: Common usage
: %ALLOCATE ( align size -- addr ior ) NIP ALLOCATE ;  \ Allocates room for a type.
: %ALLOC ( align size -- addr ) NIP ALLOCATE THROW ;  \ The same, or throws.
: SAVE-MEM ( addr1 u -- addr2 u ) DUP ALLOCATE THROW SWAP  2DUP 2>R MOVE 2R> ;  \ Makes a copy on the heap.
: EXTEND-MEM ( addr1 u1 u -- addr addr2 u2 )  \ Lengthens a block by u. The new part is at addr.
   OVER >R + TUCK RESIZE THROW  DUP R> + -ROT SWAP ;

| : EXTENDED ( addr1 u1 c-addr u -- addr2 u2 ) 2SWAP 2 PICK EXTEND-MEM 2>R  SWAP MOVE  2R> ;

: APPEND ( addr1 u1 c-addr u -- addr2 u2 ) EXTENDED ;  \ Adds to a string on the heap.
: S+ ( c-addr1 u1 c-addr2 u2 -- addr u ) 2SWAP SAVE-MEM 2SWAP EXTENDED ;  \ Joins two strings on the heap.

END-THREADED  END-LIBRARY

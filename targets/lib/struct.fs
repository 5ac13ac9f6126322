\ gforth's structures, in which a type is an alignment and a size.
\ Fetched when a source needs it.

REQUIRE structures.fs
BEGIN-LIBRARY  BEGIN-THREADED

\ Word set: gforth's structures
: STRUCT ( -- align 0 ) 1 0 ;  \ Begins a structure.
: CHAR% ( -- align size ) 1 1 ;  \ The type of a character.
: CELL% ( -- align size ) 1 ALIGNED CELL ;  \ The type of a cell.
: DOUBLE% ( -- align size ) 1 ALIGNED 2 CELLS ;  \ The type of a double number.

: NALIGNED ( addr1 u -- addr2 ) 1- TUCK + SWAP INVERT AND ;  \ Rounds up to a multiple of a power of two.
: NALIGN ( addr1 u -- addr2 ) NALIGNED ;  \ NALIGNED.
: FIELD ( align1 offset1 align size "name" -- align2 offset2 )  \ Adds a field of a type.
   >R TUCK NALIGNED  R> +FIELD  -ROT MAX SWAP ;
: END-STRUCT ( align size "name" -- ) OVER NALIGNED 2CONSTANT ;  \ Names the structure as a type.

: %SIZE ( align size -- size ) NIP ;  \ The size of a type.
: %ALIGNMENT ( align size -- align ) DROP ;  \ Its alignment.
: %ALIGN ( align size -- ) DROP HERE SWAP NALIGNED HERE - ALLOT ;  \ Aligns HERE for it.
: %ALLOT ( align size -- addr ) 2DUP %ALIGN NIP HERE SWAP ALLOT ;  \ Takes room for one in the dictionary.

END-THREADED  END-LIBRARY
REQUIRE usage/heap.fs

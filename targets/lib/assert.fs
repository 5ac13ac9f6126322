\ gforth's assertions, and its word for tracing.
\ Fetched when a source needs it.

BEGIN-LIBRARY  BEGIN-THREADED

\ Word set: Common usage
VARIABLE ASSERT-LEVEL ( -- addr )  \ Assertions of a higher level than this are comments. It begins as 1.
1 ASSERT-LEVEL !

| : ASSERTION ( level -- ) ASSERT-LEVEL @ > IF POSTPONE ( THEN ;
| : ASSERTED ( x -- ) 0= ABORT" failed assertion" ;

: ASSERT0( ( -- ) 0 ASSERTION ; COMPILING  \ Begins an assertion of level 0.
: ASSERT1( ( -- ) 1 ASSERTION ; COMPILING  \ Begins an assertion of level 1.
: ASSERT2( ( -- ) 2 ASSERTION ; COMPILING  \ Begins an assertion of level 2.
: ASSERT3( ( -- ) 3 ASSERTION ; COMPILING  \ Begins an assertion of level 3.
: ASSERT( ( -- ) 1 ASSERTION ; COMPILING  \ Begins an assertion of level 1.

\ A stray ) is no reason to fetch this file, so it has no stack comment.
\ Word set: Common usage
: ) POSTPONE ASSERTED ; COMPILING
: ~~ ( -- ) CR .S CR ;  \ Prints the stack on a line of its own.

END-THREADED  END-LIBRARY

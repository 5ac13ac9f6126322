\ Codes for THROW that have messages of their own.
\ Fetched when a source needs it.

REQUIRE ../parts/patches.fs
BEGIN-LIBRARY  BEGIN-THREADED

| VARIABLE LAST-EXCEPTION  -4095 LAST-EXCEPTION !  \ The codes from there up are the system's.

\ As PATCH! does, so that MARKER and FORGET take the message out of the chain.
| : LINK-MESSAGE ( entry -- )
   [ [DEFINED] FORGETTING ] [IF] HERE PATCHES @ ,  PATCHES LINK!  MESSAGES ,  MESSAGES @ ,
   [ELSE] HERE FENCE ! [THEN]  MESSAGES LINK! ;

\ Word set: Common usage
: EXCEPTION ( c-addr u -- n )  \ Gives a new code. If that is thrown and not caught, the prompt shows the string.
   -1 LAST-EXCEPTION +!  ALIGN HERE >R  MESSAGES @ ,  LAST-EXCEPTION @ ,  STRING,  R> LINK-MESSAGE  LAST-EXCEPTION @ ;
: NOTHROW ( -- ) ;  \ Has no effect: no trace of a THROW is kept.

END-THREADED  END-LIBRARY

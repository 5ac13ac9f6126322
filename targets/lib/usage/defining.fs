\ More words about definitions and word lists.
\ Fetched when a source needs it.

BEGIN-LIBRARY  BEGIN-THREADED

\ Word set: Common usage
: PARSE-WORD ( "name" -- c-addr u ) PARSE-NAME ;  \ PARSE-NAME.
: NAME ( "name" -- c-addr u ) PARSE-NAME ;  \ PARSE-NAME.
: \G ( "text" -- ) POSTPONE \ ; IMMEDIATE  \ A comment to the end of the line.
: #! ( "text" -- ) POSTPONE \ ; IMMEDIATE  \ The same, for the first line of a script.
: RESTRICT ( -- ) COMPILE-ONLY ;  \ COMPILE-ONLY.
: WHAT'S ( "name" -- xt ) POSTPONE ACTION-OF ; IMMEDIATE  \ ACTION-OF.
: [IS] ( "name" -- ) POSTPONE IS ; COMPILING  \ IS, in a definition.
: DEFERS ( "name" -- ) ' DEFER@ COMPILE, ; COMPILING  \ Compiles what a deferred word now does.
: >ORDER ( wid -- ) >R GET-ORDER R> SWAP 1+ SET-ORDER ;  \ Adds a list to the front of the search order.
: SEAL ( -- ) FIRST-LIST 1 SET-ORDER ;  \ Leaves only the first list in the search order.
VARIABLE WARNINGS ( -- addr )  \ Has no effect: a word may be redefined in silence.

\ Runs whichever TO is the newest, since libraries add kinds of value.
| : NEWEST-TO ( x "name" -- ) S" TO" FORTH-WORDLIST SEARCH-WORDLIST DROP EXECUTE ;

: +TO ( n "name" -- )  \ Adds to a value or a local.
   >IN @ >R  PARSE-NAME EVALUATE  STATE @ IF POSTPONE + ELSE + THEN  R> >IN ! NEWEST-TO ; IMMEDIATE

\ Defines a word that runs the first token when it is interpreted, and the second when it is compiled.
: INTERPRET/COMPILE: ( xt1 xt2 "name" -- ) CREATE , , IMMEDIATE  DOES> STATE @ 0= IF CELL+ THEN @ EXECUTE ;

\ Makes the word being defined findable, so that it can call itself by name.
: RECURSIVE ( -- ) REVEAL ; COMPILING
' HOST-RECURSIVE STANDS-IN-FOR RECURSIVE

HOST
\ Word: NEEDS ( i*x "name" -- j*x ) REQUIRE, at build time.
: NEEDS PARSE-NAME REQUIRED ;
TARGET

END-THREADED  END-LIBRARY

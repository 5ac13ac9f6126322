\ Second names for words.
\ Fetched when a source needs it.

BEGIN-LIBRARY  BEGIN-THREADED

\ A deferred word jumps to its token with no return address between, so it serves even for >R and EXIT.
\ But TO would change it, so the name of a value is given a word that TO refuses.
| : VALUE? ( xt -- flag ) ['] STORER CATCH NIP 0= ;
| : WRAPPER ( xt "name" -- ) CREATE ,  DOES> @ EXECUTE ;
| : SECOND-NAME ( xt "name" -- ) DUP VALUE? IF WRAPPER ELSE DO-DEFER DEFINE-CELL THEN ;
| : COPY-FLAGS ( head -- ) DUP IMMEDIATE? IF IMMEDIATE THEN  COMPILE-ONLY? IF COMPILE-ONLY THEN ;

\ Word set: Tools extensions
: SYNONYM ( "new" "old" -- )  \ Gives a word a second name.
   >IN @ NEED-NAME 2DROP  PARSE-HEAD >IN @ 2>R  >IN !  2R@ DROP HEAD>XT SECOND-NAME  2R> >IN ! COPY-FLAGS ;

HOST
| : JUMPER ( xt "name" -- ) >IN @ DEFER >IN !  POSTPONE IS ;
:NONAME ( "new" "old" -- ) ['] WRAPPER ['] JUMPER HOST-SYNONYM ; STANDS-IN-FOR SYNONYM
TARGET

\ Word set: Common usage
: ALIAS ( xt "name" -- ) >R :  R> COMPILE, POSTPONE ; ;  \ Gives a token a name, which is not immediate.

END-THREADED  END-LIBRARY

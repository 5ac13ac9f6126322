\ DOES> outside a definition, as in gforth: the text up to ; is the action of the newest word.
\ Fetched when a source needs it.

REQUIRE ../parts/code-fields.fs
BEGIN-LIBRARY  BEGIN-THREADED  ALSO FORTH

| : BEGIN-OWN-ACTION ( -- ) LATEST-XT @ >R  :NONAME DROP POSTPONE DOES>  HERE /DOES-ENTRY - R> ACTION! ;
' HOST-OWN-ACTION STANDS-IN-FOR BEGIN-OWN-ACTION

\ Word set: Core
: DOES> ( -- ) STATE @ IF POSTPONE DOES> ELSE BEGIN-OWN-ACTION THEN ; IMMEDIATE

PREVIOUS  END-THREADED  END-LIBRARY

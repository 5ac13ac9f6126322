\ Moving about the screen of an ANSI terminal.
\ Fetched when a source needs it.

BEGIN-LIBRARY  BEGIN-THREADED

| : CONTROL-SEQUENCE ( -- ) 27 EMIT [CHAR] [ EMIT ;

\ This leaves BASE and a pictured number alone.
| : .PARAMETER ( u -- ) 0 10 UM/MOD ?DUP IF RECURSE THEN  [CHAR] 0 + EMIT ;

\ Word set: Facility
: AT-XY ( column row -- )  \ Moves the cursor. The top left is 0 0.
   CONTROL-SEQUENCE 1+ .PARAMETER  [CHAR] ; EMIT  1+ .PARAMETER  [CHAR] H EMIT ;
: PAGE ( -- ) CONTROL-SEQUENCE ." 2J"  0 0 AT-XY ;  \ Clears the screen, and goes to its top left.

\ Word set: Facility extensions
: EMIT? ( -- true ) TRUE ;  \ Whether EMIT will not wait for long.

\ Word set: Common usage
24 CONSTANT ROWS ( -- u )  \ The lines of a VT100.
80 CONSTANT COLS ( -- u )  \ Its columns.
: FORM ( -- rows columns ) 24 80 ;  \ Both.

END-THREADED  END-LIBRARY

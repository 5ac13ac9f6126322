\ Moving about the screen of an ANSI terminal.
\ Fetched when a source needs it.

BEGIN-LIBRARY  BEGIN-THREADED

| : CONTROL-SEQUENCE ( -- ) 27 EMIT [CHAR] [ EMIT ;

| : FIRST-PLACE ( u -- power-of-ten ) >R 1 BEGIN R@ 0 2 PICK UM/MOD NIP 9 U> WHILE 10 * REPEAT R> DROP ;

\ This leaves BASE and a pictured number alone.
| : .PARAMETER ( u -- )
   DUP FIRST-PLACE BEGIN  TUCK 0 SWAP UM/MOD [CHAR] 0 + EMIT  SWAP 10 /  DUP 0= UNTIL 2DROP ;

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

\ More words that print, and names for control characters.
\ Fetched when a source needs it.

BEGIN-LIBRARY  BEGIN-THREADED

\ Word set: Common usage
4 CONSTANT #EOF ( -- char )  \ Control-D.
7 CONSTANT #BELL ( -- char )  \ The bell.
8 CONSTANT #BS ( -- char )  \ Backspace.
9 CONSTANT #TAB ( -- char )  \ Tab.
10 CONSTANT #LF ( -- char )  \ Line feed.
12 CONSTANT #FF ( -- char )  \ Form feed.
13 CONSTANT #CR ( -- char )  \ Carriage return.
27 CONSTANT #ESC ( -- char )  \ Escape.
127 CONSTANT #DEL ( -- char )  \ Rubout.
: CTRL ( "name" -- char ) CHAR UPPER 64 XOR ?LITERAL ; IMMEDIATE  \ The control character for a letter.
: NEWLINE ( -- c-addr u ) S\" \r\l" ;  \ What CR prints.
: BELL ( -- ) 7 EMIT ;  \ Rings the bell.
: BACKSPACES ( n -- ) 0 MAX 0 ?DO 8 EMIT LOOP ;  \ Moves the cursor back.
: .\" ( "text" -- ) POSTPONE S\"  STATE @ IF POSTPONE TYPE ELSE TYPE THEN ; IMMEDIATE  \ ." with the escapes of S\".

: BINARY ( -- ) 2 BASE ! ;  \ Sets the base to two.
: BASE-EXECUTE ( i*x xt u -- j*x ) BASE @ >R  BASE ! CATCH  R> BASE !  THROW ;  \ Runs xt in base u.
: DEC. ( n -- ) BASE @ >R  DECIMAL .  R> BASE ! ;  \ Prints n in decimal.
: DEC.R ( n width -- ) BASE @ >R  DECIMAL .R  R> BASE ! ;  \ The same, at the right of a field.
: HEX. ( u -- ) BASE @ >R  [CHAR] $ EMIT HEX U.  R> BASE ! ;  \ Prints u in hexadecimal, after a $.
: <<# ( -- ) <# ;  \ <#. Pictured numbers do not nest.
: #>> ( -- ) ;  \ Ends the use of what <<# and #> made.

END-THREADED  END-LIBRARY

\ F83's words for printing. EMIT and CR are deferred, and all else goes through them.

| VARIABLE #PRINTED

\ Word set: Forth-83
' #PRINTED KNOWN-AS #OUT ( -- addr )  \ Counts the characters printed since CR.
VARIABLE #LINE ( -- addr )  \ Counts the lines printed.
VARIABLE PRINTING ( -- addr )  \ In F83 it sent output to the printer too. Here it has no effect.

: (CONSOLE) ( char -- ) EMIT  1 #PRINTED +! ;  \ Prints a character on the console.
[BOARD] cpm [IF]  | : >PRINTER ( char -- ) 5 BDOS DROP ;  [ELSE]  | : >PRINTER ( char -- ) EMIT ;  [THEN]
: (PRINT) ( char -- ) >PRINTER  1 #PRINTED +! ;  \ Prints one on CP/M's printer, or elsewhere on the console.
: (EMIT) ( char -- ) (CONSOLE) ;  \ What EMIT starts as.
DEFER EMIT ( char -- ) KEEPS-EFFECT  \ Prints a character. It is deferred.
' (EMIT) DIALECT' EMIT DEFER!

| : STRAIGHT-OUT? ( -- flag ) [ DIALECT' EMIT >BODY ] LITERAL @ ['] (EMIT) = ;
: TYPE ( c-addr n -- )  \ Prints a string.
   0 MAX STRAIGHT-OUT? IF DUP #PRINTED +! TYPE ELSE BOUNDS ?DO I C@ [DIALECT] EMIT LOOP THEN ;

: CRLF ( -- )  \ What CR starts as.
   STRAIGHT-OUT? IF CR ELSE 13 [DIALECT] EMIT 10 [DIALECT] EMIT THEN  0 #PRINTED !  1 #LINE +! ;
DEFER CR ( -- ) KEEPS-EFFECT  \ Starts a new line. It is deferred.
' CRLF DIALECT' CR DEFER!

: .( ( "text" -- ) [CHAR] ) PARSE [DIALECT] TYPE ; IMMEDIATE  \ Prints a text at once.
: >TYPE ( c-addr n -- ) [DIALECT] TYPE ;  \ Another name for TYPE.

7 CONSTANT BELL ( -- char )  \ The character that rings the bell.
8 CONSTANT BS ( -- char )  \ The backspace character.
: BEEP ( -- ) BELL [DIALECT] EMIT ;  \ Rings the bell.
: BACKSPACES ( n -- ) 0 MAX 0 ?DO BS [DIALECT] EMIT LOOP ;  \ Moves the cursor back.

' HLD KNOWN-AS HLD ( -- addr )  \ Holds the address of the first character of pictured output.
: (D.) ( d -- c-addr u ) D>TEXT ;  \ The text of a double number.
: (UD.) ( ud -- c-addr u ) <# #S #> ;  \ The text of an unsigned double number.
: (.) ( n -- c-addr u ) S>D (D.) ;  \ The text of a number.
: (U.) ( u -- c-addr u ) 0 (UD.) ;  \ The text of an unsigned number.

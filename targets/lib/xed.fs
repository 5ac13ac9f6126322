\ The extended editor of the Caltech Forth Manual. It takes its text from the string stack.

REQUIRE strings.fs  REQUIRE editor.fs
BEGIN-LIBRARY

\ Word set: Extended editor
: XED ( -- ) COMMANDS SEARCH-FIRST ;  \ Makes the editor's vocabulary the first searched.

GET-CURRENT  COMMANDS SET-CURRENT

| VARIABLE THIS-LINE  1 THIS-LINE !
| 64 EQU SEARCH-REACH  \ How many screens FT looks through, since a store need not have an end.
| 26 EQU CONTROL-Z

| : AT-SCREEN ( u -- ) SCR !  1 THIS-LINE ! ;
| : .THIS-LINE ( -- ) THIS-LINE @ .NUMBERED SPACE ;
| : INSERT-AFTER ( n -- ) ( S: s -- ) 1+ TOP-STRING DROP DUP OPEN-UP "LINE! ;
| : UNDER-STRING ( xt n -- ) ( S: s1 -- s2 ) HOLD-LINE EXECUTE  HELD /LINE -TRAILING PUSH-STRING ;

\ Looks from the current line to the end of the screen. If it finds the text, that line is current.
| : LOCATE ( c-addr u -- offset true | false )
   #LINES 1+ THIS-LINE @ DO
      I SCREEN-LINE /LINE 2OVER SEARCH IF  NIP NIP NIP /LINE SWAP -  I THIS-LINE !  TRUE UNLOOP EXIT  THEN 2DROP
   LOOP 2DROP FALSE ;
| : FOUND-SPAN ( -- offset u ) ( S: s -- ) POP-STRING TUCK LOCATE 0= ABORT" not found" SWAP ;

\ The text waits in TEXT, since the line will take its place on the string stack.
| : NEW-TEXT ( -- c-addr u ) ( S: s -- ) POP-STRING TUCK HOLD-TEXT HELD SWAP ;
| : CHANGE ( c-addr u1 offset u2 -- )
   THIS-LINE @ SCREEN-LINE /LINE PUSH-STRING  SPLICE  THIS-LINE @ "LINE!  .THIS-LINE ;

: L# ( -- addr ) THIS-LINE ;  \ Holds the number of the current line.
: L1 ( -- ) 1 THIS-LINE ! ;  \ Makes line 1 current.
: L? ( -- ) THIS-LINE ? ;  \ Prints the number of the current line.
: LT ( -- ) .THIS-LINE ;  \ Types the current line.
: BT ( -- ) SCR @ DUP AT-SCREEN .SCREEN ;  \ Lists the screen, and makes line 1 current.
: +B ( -- ) SCR @ 1+ AT-SCREEN ;  \ Goes to the next screen.
: -B ( -- ) SCR @ 1- AT-SCREEN ;  \ Goes to the screen before.
: CLR-BLK ( u -- ) >PHYSICAL BUFFER /BLOCK BLANK UPDATE ;  \ Blanks screen u.

: " ( "text" -- ) ( S: -- s ) QUOTED STRING-HERE ; IMMEDIATE  \ Pushes the text up to a quote.
: (( ( "text" -- ) ( S: -- s ) [CHAR] ) PARSE STRING-HERE ; IMMEDIATE  \ Pushes the text up to a parenthesis.
: R ( n -- ) ( S: s -- ) "LINE! ;  \ Replaces line n.
: I ( n -- ) ( S: s -- )  \ Inserts a line after line n. In a definition, it is the loop's index.
   STATE @ IF INDEX, ELSE INSERT-AFTER THEN ; IMMEDIATE
: HT ( n -- ) ( S: -- s ) DUP "LINE TYPE-LINE ;  \ Types line n, and pushes it.
: HD ( n -- ) ( S: -- s ) DUP "LINE CLOSE-UP ;  \ Deletes line n, and pushes it.
: HR ( n -- ) ( S: s1 -- s2 ) ['] "LINE! OVER UNDER-STRING ;  \ Replaces line n, and pushes what it held.
: HI ( n -- ) ( S: s1 -- s2 )  \ Inserts a line after line n, and pushes the one that falls off the screen.
   ['] INSERT-AFTER #LINES UNDER-STRING ;
: HOLD ( first last -- ) ( S: -- i*s ) 1+ OVER MAX SWAP ?DO I "LINE LOOP ;  \ Pushes a range of lines.
: UNHOLD ( first last -- ) ( S: i*s -- )  \ Replaces a range of lines, the last from the top string.
   BEGIN 2DUP > 0= WHILE DUP "LINE! 1- REPEAT 2DROP ;

: FR ( S: old new -- ) NEW-TEXT FOUND-SPAN CHANGE ;  \ Finds a text from the current line on, and replaces it.
: FD ( S: old -- ) 0 0 FOUND-SPAN CHANGE ;  \ Finds a text from the current line on, and deletes it.
: FI ( S: old new -- )  \ Finds a text from the current line on, and inserts another after it.
   NEW-TEXT FOUND-SPAN + 0 CHANGE ;

| : SEEK ( c-addr u -- found? )
   SEARCH-REACH 0 DO  2DUP LOCATE IF DROP 2DROP TRUE UNLOOP EXIT THEN  SCR @ 1+ AT-SCREEN  LOOP 2DROP FALSE ;

: FT ( S: s -- )  \ Finds a text, in this screen or the following ones, and types its line.
   THIS-LINE @ SCR @ 2>R  POP-STRING ['] SEEK CATCH 0= AND
   IF 2R> 2DROP .THIS-LINE ELSE 2R> SCR ! THIS-LINE !  TRUE ABORT" not found" THEN ;

| : ENDS-LINE? ( char -- flag ) DUP 13 =  OVER 10 = OR  SWAP CONTROL-Z = OR ;

\ Reads into TEXT. A key past column 64 rings the bell and is left for the next line.
| : READ-LINE ( -- u last-key )
   HELD HELD /LINE + HELD BEGIN KEY DUP ENDS-LINE? 0= WHILE
      >R 2DUP = R@ BL 127 WITHIN AND IF  R> NEXT-KEY !  7 EMIT  NIP SWAP - 13 EXIT  THEN  R> EDIT
   REPEAT >R NIP SWAP - R> ;
| : NEXT-PLACE ( -- ) THIS-LINE @ #LINES = IF SCR @ 1+ AT-SCREEN ELSE 1 THIS-LINE +! THEN ;

\ Takes lines as they are typed, from the current one on, until control-Z.
: ENTER ( -- )
   BEGIN
      CR THIS-LINE @ 2 .R [CHAR] \ EMIT  READ-LINE CONTROL-Z =
      2DUP 0= OR IF  HELD 2 PICK THIS-LINE @ PUT-LINE NEXT-PLACE  THEN NIP
   UNTIL ;

SET-CURRENT
END-LIBRARY

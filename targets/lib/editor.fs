\ The standard line editor of the Caltech Forth Manual. Loading it puts EDITOR in the search order.

REQUIRE parts/screens.fs
BEGIN-LIBRARY

| : BELOW ( n -- c-addr u ) DUP SCREEN-LINE  #LINES ROT - /LINE * ;  \ Line n, and the size of those after it.
| : CLOSE-UP ( n -- ) BELOW >R DUP /LINE + SWAP R> MOVE  0 0 #LINES PUT-LINE ;
| : OPEN-UP ( n -- ) BELOW >R DUP /LINE + R> MOVE UPDATE ;
| : TYPE-LINE ( n -- ) CR SCREEN-LINE .LINE SPACE ;
| WORDLIST EQU COMMANDS

\ In a definition, I is still the index of a loop.
| : INDEX, ( -- ) S" I" FORTH-WORDLIST SEARCH-WORDLIST 0< IF COMPILE, ELSE EXECUTE THEN ;

\ Word set: Editor
: EDITOR ( -- ) COMMANDS SEARCH-FIRST ;  LATEST @ COMMANDS !  \ Makes the editor's vocabulary the first searched.

GET-CURRENT  COMMANDS SET-CURRENT

| CREATE HELD  /LINE ALLOT ALIGN  HELD /LINE BLANK
| : HOLD-TEXT ( c-addr u -- ) DUP /LINE > ABORT" a line has 64 columns"  HELD /LINE BLANK  HELD SWAP MOVE ;
| : HOLD-LINE ( n -- ) SCREEN-LINE /LINE HOLD-TEXT ;

: TEXT ( -- c-addr ) HELD ;  \ The held line, of 64 characters.
: BLK ( -- addr ) SCR ;  \ Holds the number of the screen being edited.
: " ( "text" -- ) QUOTED HOLD-TEXT ;  \ Holds the text up to a quote.
: (( ( "text" -- ) [CHAR] ) PARSE HOLD-TEXT ;  \ Holds the text up to a parenthesis.

\ Typed at the prompt it holds its text. Elsewhere it is a comment.
: ( ( "text" -- ) STATE @ SOURCE-ID OR BLK @ OR IF POSTPONE ( ELSE [CHAR] ) PARSE HOLD-TEXT THEN ; IMMEDIATE

: BT ( -- ) SCR @ .SCREEN ;  \ Lists the screen.
: T ( n -- ) DUP HOLD-LINE TYPE-LINE ;  \ Types line n, and holds it.
: R ( n -- ) HELD /LINE ROT PUT-LINE ;  \ Replaces line n with the held line.
: D ( n -- ) DUP HOLD-LINE CLOSE-UP ;  \ Deletes line n, and holds it.
: I ( n -- )  \ Inserts the held line after line n. In a definition, it is the loop's index.
   STATE @ IF INDEX, ELSE  1+ DUP OPEN-UP  HELD /LINE ROT PUT-LINE  THEN ; IMMEDIATE

SET-CURRENT
END-LIBRARY  ALSO EDITOR

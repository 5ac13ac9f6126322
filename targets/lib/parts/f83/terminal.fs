\ F83's words for laying out what is printed. The terminal is taken to be an ANSI one.

\ Word set: Forth-83
: UD. ( ud -- ) (UD.) .SPACED ;  \ Prints an unsigned double number.
: UD.R ( ud width -- ) >R (UD.) R> .RIGHT ;  \ Prints one at the right of a field.

VARIABLE LMARGIN ( -- addr )  \ Holds the column at which ?LINE begins a line.
VARIABLE RMARGIN ( -- addr )  \ Holds the column that ?LINE does not pass.
70 RMARGIN !
: ?LINE ( n -- )  \ Starts a new line if n more characters would pass the right margin.
   #PRINTED @ + RMARGIN @ > IF [DIALECT] CR LMARGIN @ [DIALECT] SPACES THEN ;
: ?CR ( -- ) 0 ?LINE ;  \ Starts a new line if the right margin has been passed.

| : .ESCAPE ( c-addr u -- ) 27 EMIT [CHAR] [ EMIT TYPE ;
| : ANSI-AT ( column line -- )
   BASE @ >R DECIMAL  <# [CHAR] H HOLD  SWAP 1+ 0 #S 2DROP  [CHAR] ; HOLD  1+ 0 #S #> .ESCAPE  R> BASE ! ;
| : ANSI-DARK ( -- ) S" 2J" .ESCAPE  0 0 ANSI-AT ;
| : ANSI-BLOT ( column -- ) DROP S" K" .ESCAPE ;
| : ANSI-DELETE-LINE ( -- ) S" M" .ESCAPE ;

\ These run the token in a word's body by way of a deferred word, whose effect the optimizer knows.
| DEFER MOVER ( column line -- ) KEEPS-EFFECT
| DEFER CLEARER ( -- ) KEEPS-EFFECT
| : PLACES-CURSOR ( -- ) DOES> ( column line -- ) @ IS MOVER  2DUP MOVER  #LINE ! #PRINTED ! ;
| : CLEARS-SCREEN ( -- ) DOES> ( -- ) @ IS CLEARER  CLEARER  0 #LINE !  0 #PRINTED ! ;

\ IS sets AT, DARK, BLOT and -LINE for another terminal.
CREATE AT ( column line -- )  \ Moves the cursor. Both count from 0.
' ANSI-AT ,  PLACES-CURSOR
CREATE DARK ( -- )  \ Clears the screen.
' ANSI-DARK ,  CLEARS-SCREEN
: PAGE ( -- ) DARK ;  \ Clears the screen too.
DEFER BLOT ( column -- ) KEEPS-EFFECT  \ Clears the rest of the line from the cursor, which is at that column.
DEFER -LINE ( -- ) KEEPS-EFFECT  \ Deletes the cursor's line.
' ANSI-BLOT DIALECT' BLOT DEFER!  ' ANSI-DELETE-LINE DIALECT' -LINE DEFER!

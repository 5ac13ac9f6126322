\ F83's words for reading keys, text, numbers and screens.

\ Word set: Forth-83
: (KEY) ( -- char ) KEY ;  \ What KEY starts as.
: (KEY?) ( -- flag ) KEY? ;  \ What KEY? starts as.
DEFER KEY ( -- char ) KEEPS-EFFECT  \ Waits for a key. It is deferred.
DEFER KEY? ( -- flag ) KEEPS-EFFECT  \ Whether a key is waiting. It is deferred.
' (KEY) DIALECT' KEY DEFER!  ' (KEY?) DIALECT' KEY? DEFER!

VARIABLE SPAN ( -- addr )  \ Holds how many characters EXPECT read.
: EXPECT ( c-addr n -- ) READ-EXPECTED [DIALECT] SPAN ! ;  \ Reads characters until a return, or until there are n.
: TIB ( -- c-addr ) CONSOLE-BUFFER ;  \ The console's buffer.
: #TIB ( -- addr )  \ Holds how many characters of TIB are the input.
   'SOURCE-ID @ 0= IF TIB 'SOURCE CELL+ ! THEN  'SOURCE ;
: QUERY ( -- ) READ-INPUT  SOURCE NIP [DIALECT] SPAN ! ;  \ Reads a line from the console, to be the input.
: INTERPRET ( i*x -- j*x ) INTERPRET-REST ;  \ Interprets the rest of the input.

: 'WORD ( -- c-addr ) HERE ;  \ Where WORD leaves its text.
: WORD ( char "text" -- c-addr ) NEXT-TEXT TEXT>HERE HERE ;  \ Leaves text at HERE, counted, with a blank after it.
: PARSE-WORD ( char "text" -- c-addr u ) NEXT-TEXT ;  \ Like WORD, without the copy.
: (S ( "text" -- ) [DIALECT] ( ; IMMEDIATE  \ A comment that gives a stack effect.
: \S ( -- ) ;S ; IMMEDIATE  \ Leaves the rest of the screen unread.

: ?MISSING ( flag -- ) 0<> -13 ?THROW ;  \ An error about the last word read, if the flag is true.
: DIGIT ( char base -- u flag )  \ A digit's value in a base and true, or else the character and false.
   OVER DIGIT TUCK U> IF NIP TRUE ELSE DROP FALSE THEN ;
: DOUBLE? ( -- flag ) DPL @ 0< 0= ;  \ Whether the last number read had punctuation.
: CONVERT ( d1 c-addr1 -- d2 c-addr2 ) 1+ ADD-DIGITS ;  \ Adds the digits from c-addr1+1 on to d1.
: NUMBER? ( c-addr -- d flag ) READ-POINTED ;  \ Converts text up to a blank. Any of , - . / in it sets DPL.
: (NUMBER) ( c-addr -- d ) NUMBER? 0= ?MISSING ;  \ What NUMBER starts as.
DEFER NUMBER ( c-addr -- d ) KEEPS-EFFECT  \ Converts text, or fails. The interpreter uses it on what is no standard number.
' (NUMBER) DIALECT' NUMBER DEFER!  DIALECT' NUMBER IS READ-OTHER

\ The string stack of the Caltech Forth Manual. Characters are counted from 1.

REQUIRE parts/screens.fs
BEGIN-LIBRARY

| /LINE 1+ EQU /STRING-SLOT  \ A count, and room for a line.
| 20 EQU #STRING-SLOTS
| #STRING-SLOTS /STRING-SLOT * BUFFER: STRING-SLOTS  ALIGN
| VARIABLE STRING-DEPTH

| : NTH-STRING ( n -- counted )
   STRING-DEPTH @ SWAP - 1-  DUP 0< ABORT" string stack empty"  /STRING-SLOT * STRING-SLOTS + ;
| : TOP-STRING ( -- counted ) 0 NTH-STRING ;
| : ?FITS ( u -- u ) DUP /LINE U> ABORT" a string has at most 64 characters" ;

\ What was popped stays where it is until the next push.
| : POP-STRING ( S: s -- ) ( -- c-addr u ) TOP-STRING COUNT  -1 STRING-DEPTH +! ;
| : PUSH-STRING ( c-addr u -- ) ( S: -- s )
   ?FITS  STRING-DEPTH @ #STRING-SLOTS = ABORT" string stack full"  1 STRING-DEPTH +!
   TUCK TOP-STRING 1+ SWAP MOVE  TOP-STRING C! ;
| : STRING-HERE ( c-addr u -- ) STATE @ IF ?FITS POSTPONE SLITERAL POSTPONE PUSH-STRING ELSE PUSH-STRING THEN ;
| : CHARACTER ( n -- c-addr ) ?FITS TOP-STRING + ;

\ The start and length of characters n to m of the top string, as far as it has them.
| : SPAN ( n m -- offset u ) TOP-STRING C@ MIN 0 MAX  SWAP 1- 0 MAX TOP-STRING C@ MIN  TUCK - 0 MAX ;

| : ROOM-AT ( offset -- c-addr u ) /LINE MIN  TOP-STRING 1+ /LINE ROT /STRING ;

\ Puts text in place of a span of the top string, and drops what goes past 64 characters.
| : SPLICE ( c-addr u1 offset u2 -- )
   2 PICK OVER - TOP-STRING C@ + /LINE MIN >R
   OVER + ROOM-AT  3 PICK 3 PICK + ROOM-AT ROT MIN MOVE  ROOM-AT ROT MIN MOVE  R> TOP-STRING C! ;
| : WHOLE-SPLICE ( c-addr u1 offset u2 -- ) 2 PICK OVER - TOP-STRING C@ + ?FITS DROP  SPLICE ;

\ Word set: Strings
: " ( "text" -- ) ( S: -- s ) QUOTED STRING-HERE ; IMMEDIATE  \ Pushes the text up to a quote.
: (( ( "text" -- ) ( S: -- s ) [CHAR] ) PARSE STRING-HERE ; IMMEDIATE  \ Pushes the text up to a parenthesis.
: "NULL ( S: -- s ) 0 0 PUSH-STRING ;  \ Pushes the empty string.
: "CLR ( S: i*s -- ) 0 STRING-DEPTH ! ;  \ Empties the string stack.
: "TYPE ( S: s -- ) POP-STRING TYPE ;  \ Prints a string.
: "@ ( counted -- ) ( S: -- s ) COUNT PUSH-STRING ;  \ Pushes a counted string from memory.
: "! ( counted -- ) ( S: s -- ) POP-STRING ROT PLACE ;  \ Stores a string as a counted one.
: "STRING ( "name" -- ) ( S: s -- ) POP-STRING CREATE STRING,  DOES> "@ ;  \ Defines a word that pushes the string.
: "LEN ( -- n ) TOP-STRING C@ ;  \ The length of the top string.
: "-LEN ( -- n ) 1 NTH-STRING C@ ;  \ The length of the second string.
: "LEN! ( n -- ) ?FITS TOP-STRING C! ;  \ Sets the length of the top string.
: "C@ ( n -- char ) CHARACTER C@ ;  \ Character n of the top string, or with 0 its length.
: "C! ( char n -- ) ?DUP IF CHARACTER C! ELSE "LEN! THEN ;  \ Sets character n of the top string, or with 0 its length.
: -TRAILING ( S: s1 -- s2 ) POP-STRING -TRAILING PUSH-STRING ;  \ Drops the spaces at the top string's end.
: =STRINGS ( -- flag ) ( S: s1 s2 -- )  \ 1 if the two strings are equal, else 0.
   POP-STRING POP-STRING COMPARE 0= NEGATE ;
: "CAT ( S: s1 s2 -- s3 ) POP-STRING "LEN 0 WHOLE-SPLICE ;  \ Puts s2 after s1.
: "SUBSTR ( n m -- ) ( S: s1 -- s2 ) SPAN  POP-STRING DROP ROT + SWAP PUSH-STRING ;  \ Characters n to m.
: "SUBSTR! ( n m -- ) ( S: s1 s2 -- s3 )  \ Puts s2 in place of characters n to m of s1.
   POP-STRING 2SWAP SPAN WHOLE-SPLICE ;

\ Where s2 first occurs in s1, or 0.
: "INDEX ( -- n ) ( S: s1 s2 -- ) POP-STRING POP-STRING  DUP >R 2SWAP SEARCH  R> ROT - 1+ AND NIP ;

\ Lengthens s1 to n with the first character of s2.
: "PAD ( n -- ) ( S: s1 s2 -- s3 )
   ?FITS  POP-STRING IF C@ ELSE DROP BL THEN >R  "LEN MAX  TOP-STRING COUNT + OVER "LEN - R> FILL  "LEN! ;

: "LINE ( n -- ) ( S: -- s )  \ Pushes line n of the screen, without its trailing spaces.
   SCREEN-LINE /LINE -TRAILING PUSH-STRING ;
: "LINE! ( n -- ) ( S: s -- ) TOP-STRING COUNT ROT PUT-LINE  POP-STRING 2DROP ;  \ Replaces line n of the screen.

END-LIBRARY

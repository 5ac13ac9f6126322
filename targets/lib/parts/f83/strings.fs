\ F83's words for strings.

\ Word set: Forth-83
VARIABLE CAPS ( -- addr )  \ While it is true, as it starts, COMPARE and SEARCH take no notice of letter case.
TRUE CAPS !

: LENGTH ( addr1 -- addr2 x ) DUP CELL+ SWAP [DIALECT] @ ;  \ Like COUNT, for a count of one cell.
: PLACE ( c-addr u to -- ) PLACE ;  \ Stores a string with its count.
: /STRING ( c-addr1 u1 n -- c-addr2 u2 ) OVER MIN /STRING ;  \ Takes at most all of a string from its front.
: SKIP ( c-addr1 u1 char -- c-addr2 u2 )  \ Passes over a character at the front of a string.
   >R BEGIN DUP WHILE OVER C@ R@ = WHILE 1 /STRING REPEAT THEN R> DROP ;
: SCAN ( c-addr1 u1 char -- c-addr2 u2 )  \ Passes on to a character in a string, or to its end.
   >R BEGIN DUP WHILE OVER C@ R@ <> WHILE 1 /STRING REPEAT THEN R> DROP ;
: UPC ( char1 -- char2 ) UPPER ;  \ The capital of a letter.
: UPPER ( c-addr u -- ) BOUNDS ?DO I C@ UPPER I C! LOOP ;  \ Changes a string to capitals.

: COMP ( c-addr1 c-addr2 u -- n ) TUCK COMPARE ;  \ -1, 0 or 1, as the first string is less, the same or greater.
: CAPS-COMP ( c-addr1 c-addr2 u -- n )  \ The same, in either letter case.
   BOUNDS ?DO  COUNT UPPER I C@ UPPER -  ?DUP IF NIP SIGNUM UNLOOP EXIT THEN  LOOP DROP 0 ;
: COMPARE ( c-addr1 c-addr2 u -- n ) CAPS @ IF CAPS-COMP ELSE COMP THEN ;  \ One of those two: see CAPS.
: SEARCH ( c-addr1 u1 c-addr2 u2 -- offset flag )  \ Looks for the first string in the second.
   2 PICK - 1+ 0 MAX 0 ?DO
      2 PICK OVER I + 3 PICK [DIALECT] COMPARE 0= IF DROP 2DROP I TRUE UNLOOP EXIT THEN
   LOOP DROP 2DROP 0 FALSE ;

: DELETE ( c-addr size u -- )  \ Takes u characters from the front of a buffer, and fills its end with blanks.
   OVER MIN >R  2DUP R@ /STRING 3 PICK SWAP MOVE  + R@ - R> BLANK ;
: INSERT ( c-addr1 u c-addr2 size -- )  \ Puts a string at the front of a buffer, and moves the rest along.
   ROT OVER MIN >R  R@ - OVER DUP R@ + ROT MOVE  R> MOVE ;
: REPLACE ( c-addr1 u c-addr2 size -- ) ROT MIN MOVE ;  \ Writes a string over the front of a buffer.

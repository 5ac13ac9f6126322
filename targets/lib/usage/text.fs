\ More words for strings.
\ Fetched when a source needs it.

BEGIN-LIBRARY  BEGIN-THREADED

SHORT-HEADS? [IF]  \ A short head could not tell it from STRING-PREFIX?.
   HEADLESS STRING-SUFFIX?
[THEN]

\ Word set: Common usage
: PLACE ( c-addr u to -- ) PLACE ;  \ Stores a counted string.
: +PLACE ( c-addr u to -- )  \ Adds to the end of a counted string.
   2DUP C@ +  DUP 255 U> -18 ?THROW  OVER 2>R  COUNT + SWAP MOVE  2R> C! ;

: SCAN ( c-addr1 u1 char -- c-addr2 u2 )  \ The string from the first such character on.
   >R BEGIN DUP WHILE OVER C@ R@ <> WHILE 1 /STRING REPEAT THEN R> DROP ;
: SKIP ( c-addr1 u1 char -- c-addr2 u2 )  \ The string from the first other character on.
   >R BEGIN DUP WHILE OVER C@ R@ = WHILE 1 /STRING REPEAT THEN R> DROP ;
: SCAN-BACK ( c-addr u1 char -- c-addr u2 )  \ The string up to and with the last such character.
   >R BEGIN DUP WHILE 2DUP + 1- C@ R@ <> WHILE 1- REPEAT THEN R> DROP ;

: TOUPPER ( char1 -- char2 ) UPPER ;  \ Makes a letter a capital.
: TOLOWER ( char1 -- char2 ) DUP [CHAR] A - 26 U< 32 AND + ;  \ Makes a letter small.
: STR= ( c-addr1 u1 c-addr2 u2 -- flag ) COMPARE 0= ;  \ Whether the strings are the same.
: STR< ( c-addr1 u1 c-addr2 u2 -- flag ) COMPARE 0< ;  \ Whether the first sorts before the second.
: STRING-PREFIX? ( c-addr1 u1 c-addr2 u2 -- flag )  \ Whether the first string begins with the second.
   ROT OVER MIN -ROT COMPARE 0= ;
: STRING-SUFFIX? ( c-addr1 u1 c-addr2 u2 -- flag )  \ Whether the first string ends with the second.
   2SWAP DUP 3 PICK - 0 MAX /STRING COMPARE 0= ;
: CAPSCOMPARE ( c-addr1 u1 c-addr2 u2 -- n )  \ COMPARE, in either letter case.
   ROT 2DUP SWAP - >R  MIN 0 ?DO
      OVER I + C@ UPPER  OVER I + C@ UPPER -  ?DUP IF NIP NIP SIGNUM  UNLOOP R> DROP EXIT THEN
   LOOP 2DROP R> SIGNUM ;

: MEM, ( addr u -- ) HERE SWAP DUP ALLOT MOVE ;  \ Lays a copy of some memory.
: STRING, ( c-addr u -- ) HERE OVER 1+ ALLOT PLACE ;  \ Lays a counted string.
: S, ( c-addr u -- ) STRING, ;  \ Lays a counted string, and aligns.
: ," ( "text" -- ) QUOTED STRING, ;  \ Lays the text up to " as a counted string, and aligns.

END-THREADED  END-LIBRARY

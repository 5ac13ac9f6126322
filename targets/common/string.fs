\ Strings.

| : SIGNUM ( n -- -1 | 0 | 1 ) DUP 0< SWAP 0> - ;

\ Word set: String
: BLANK ( c-addr u -- ) BL FILL ;  \ Fills a string with spaces.
: -TRAILING ( c-addr u1 -- c-addr u2 )  \ Drops the spaces at a string's end.
   BEGIN DUP WHILE 2DUP + 1- C@ BL = WHILE 1- REPEAT THEN ;

?: COMPARE ( c-addr1 u1 c-addr2 u2 -- n )  \ -1, 0 or 1 as the first string sorts before, with or after the second.
   ROT 2DUP SWAP - >R  MIN 0 ?DO
      OVER I + C@  OVER I + C@ -  ?DUP IF NIP NIP SIGNUM  UNLOOP R> DROP EXIT THEN
   LOOP 2DROP R> SIGNUM ;

: SEARCH ( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 flag )  \ Finds the second string in the first, and gives the rest.
   2>R 2DUP BEGIN DUP R@ U< 0= WHILE
      OVER R@ 2R@ COMPARE 0= IF 2SWAP 2DROP  2R> 2DROP TRUE EXIT THEN  1 /STRING
   REPEAT 2DROP  2R> 2DROP FALSE ;

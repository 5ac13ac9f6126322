\ Substitution in strings.

| VARIABLE SUBSTITUTIONS  \ A chain: link, counted name, counted text.
| VARIABLE OUT-NEXT
| VARIABLE OUT-ROOM       \ Negative once the result has not fitted.

| : OUT ( c-addr u -- )
   DUP NEGATE OUT-ROOM +!  OUT-ROOM @ 0< IF 2DROP ELSE OUT-NEXT @ OVER OUT-NEXT +! SWAP MOVE THEN ;

\ Parts a string before its first percent sign.
| : SPLIT ( c-addr1 u1 -- c-addr2 u2 c-addr1 u3 ) 2DUP S" %" SEARCH 0= IF + 0 THEN  2SWAP 2 PICK - ;

\ Puts out what a name between percent signs stands for.
| : OUT-NAME ( c-addr u -- replaced? )
   DUP 0= IF DROP 1 OUT FALSE EXIT THEN
   2DUP SUBSTITUTIONS LOOK-UP ?DUP IF COUNT OUT 2DROP TRUE ELSE -1 /STRING 1+ OUT FALSE THEN ;

| : OUT-PERCENT ( c-addr1 u1 -- c-addr2 u2 replaced? )
   1 /STRING SPLIT  2 PICK IF OUT-NAME >R 1 /STRING R> ELSE -1 /STRING OUT FALSE THEN ;

| : OVERLAP? ( c-addr1 u1 c-addr2 u2 -- flag ) 2OVER DROP 2 PICK - U> >R  ROT - U> R> OR ;

\ Word set: String extensions
: REPLACES ( c-addr1 u1 c-addr2 u2 -- )  \ Makes the first string the text for the name in the second.
   ALIGN HERE >R  SUBSTITUTIONS @ ,  STRING, STRING,  R> SUBSTITUTIONS LINK! ;

: SUBSTITUTE ( c-addr1 u1 c-addr2 u2 -- c-addr2 u3 n )  \ Copies a string with each %name% replaced, and counts those.
   2OVER 2OVER OVERLAP? OR OUT-ROOM !  DUP OUT-NEXT !  0 2SWAP
   BEGIN SPLIT OUT DUP WHILE  OUT-PERCENT >R ROT R> - -ROT  REPEAT 2DROP
   >R OUT-NEXT @ OVER - R>  OUT-ROOM @ 0< IF DROP -78 THEN ;

: UNESCAPE ( c-addr1 u1 c-addr2 -- c-addr2 u2 )  \ Copies a string with each percent sign doubled.
   DUP 2SWAP BOUNDS ?DO
      I C@ [CHAR] % = IF [CHAR] % OVER C! 1+ THEN  I C@ OVER C! 1+
   LOOP OVER - ;

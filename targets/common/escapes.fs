\ Strings with escapes. They are put together in scratch space.

CDATA
| CREATE ESCAPED  7 C, 8 C, 27 C, 12 C, 10 C, 10 C, 34 C, 13 C, 9 C, 11 C, 0 C,
IDATA
| : ESCAPES ( -- c-addr u ) S" abeflnqrtvz" ;

| : NEXT-CHAR ( -- char ) UNPARSED IF C@ 1 >IN +! ELSE DROP [CHAR] " THEN ;
| : APPEND ( addr1 char -- addr2 ) OVER SCRATCH - 254 > -18 ?THROW  OVER C! 1+ ;
| : HEX-PAIR ( "hh" -- char ) NEXT-CHAR DIGIT 16 * NEXT-CHAR DIGIT + ;

| : ESCAPE ( addr1 "text" -- addr2 char )
   NEXT-CHAR
   DUP [CHAR] x = IF DROP HEX-PAIR EXIT THEN
   DUP [CHAR] m = IF DROP 13 APPEND 10 EXIT THEN
   ESCAPES BOUNDS DO  DUP I C@ = IF DROP I ESCAPES DROP - ESCAPED + C@ LEAVE THEN  LOOP ;

\ Word set: Core extensions
: S\" ( "text" -- c-addr u | )  \ Like S", with backslash escapes such as \n and \x1B.
   SCRATCH DUP BEGIN NEXT-CHAR DUP [CHAR] " <> WHILE
      DUP [CHAR] \ = IF DROP ESCAPE THEN APPEND
   REPEAT DROP OVER - STRING-LITERAL ; IMMEDIATE

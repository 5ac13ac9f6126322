\ The Extended-Character word set, in UTF-8. A character must fit a cell, and most consoles have only seven bits.
\ Fetched when a source needs it.

BEGIN-LIBRARY  BEGIN-THREADED

| : FOLLOWER? ( char -- flag ) $C0 AND $80 = ;
| : LEADER-SIZE ( char -- u ) DUP $C0 U< IF DROP 1 ELSE DUP $E0 U< 0= SWAP $F0 U< 0= + 2 SWAP - THEN ;
| : LEADER-MARK ( u -- char ) DUP 1 > IF $F00 SWAP RSHIFT $F0 AND ELSE DROP 0 THEN ;
| : LEADER-BITS ( char -- x ) DUP LEADER-SIZE LEADER-MARK XOR ;
| : +FOLLOWER ( x1 char -- x2 ) $3F AND SWAP 6 LSHIFT OR ;

\ Word set: Extended-Character
: XC-SIZE ( xchar -- u ) >R 1  R@ 7 RSHIFT 0<> -  R@ 11 RSHIFT 0<> -  R> 15 RSHIFT 1 > - ;  \ Its size in memory.
: X-SIZE ( c-addr u1 -- u2 ) IF C@ LEADER-SIZE ELSE DROP 0 THEN ;  \ The size of the first character of a string.
: XCHAR+ ( c-addr1 -- c-addr2 ) DUP C@ LEADER-SIZE + ;  \ Steps past a character.
: XC@+ ( c-addr1 -- c-addr2 xchar )  \ Fetches a character, and steps past it.
   COUNT DUP LEADER-BITS SWAP LEADER-SIZE 1 ?DO SWAP COUNT ROT SWAP +FOLLOWER LOOP ;
: XC!+ ( xchar c-addr1 -- c-addr2 )  \ Stores a character, and steps past it.
   OVER XC-SIZE >R  SWAP R@ 1 ?DO  2DUP $3F AND $80 OR  SWAP 2R@ - + C!  6 RSHIFT  LOOP
   R@ LEADER-MARK OR OVER C!  R> + ;
: XC!+? ( xchar c-addr1 u1 -- c-addr2 u2 flag )  \ The same, if it fits a buffer.
   2 PICK XC-SIZE 2DUP U< IF DROP ROT DROP FALSE ELSE - >R XC!+ R> TRUE THEN ;
: XC, ( xchar -- ) HERE OVER XC-SIZE ALLOT XC!+ DROP ;  \ Lays a character.

| 4 BUFFER: ENCODING
| : ENCODED ( xchar -- c-addr u ) ENCODING XC!+ ENCODING TUCK - ;

: XEMIT ( xchar -- ) ENCODED TYPE ;  \ Prints a character.
: XKEY ( -- xchar ) KEY DUP LEADER-BITS SWAP LEADER-SIZE 1 ?DO KEY +FOLLOWER LOOP ;  \ Waits for a character.
: XKEY? ( -- flag ) KEY? ;  \ Whether one has come.

\ Word set: Extended-Character extensions
: XCHAR- ( c-addr1 -- c-addr2 ) BEGIN 1- DUP C@ FOLLOWER? 0= UNTIL ;  \ Steps back over a character.
: +X/STRING ( c-addr1 u1 -- c-addr2 u2 ) 2DUP X-SIZE OVER MIN /STRING ;  \ Drops the first character of a string.
: X\STRING- ( c-addr u1 -- c-addr u2 )  \ Drops the last.
   BEGIN DUP WHILE 1- 2DUP + C@ FOLLOWER? 0= UNTIL THEN ;
: -TRAILING-GARBAGE ( c-addr u1 -- c-addr u2 )  \ Drops the last if it is not whole.
   DUP IF  TUCK X\STRING-  2DUP + C@ LEADER-SIZE OVER +  3 PICK = IF DROP SWAP ELSE ROT DROP THEN  THEN ;
: XHOLD ( xchar -- ) ENCODED HOLDS ;  \ Adds a character to a pictured number.
: EKEY>XCHAR ( x -- x flag ) DUP 256 U< ;  \ Whether what EKEY gave is a character.

| : COMBINING? ( xchar -- flag ) DUP $300 $370 WITHIN  OVER $200B $2010 WITHIN OR  SWAP $FE00 $FE10 WITHIN OR ;
| : WIDE? ( xchar -- flag )
   >R R@ $1100 $1160 WITHIN  R@ $2E80 $A4D0 WITHIN OR  R@ $AC00 $D7A4 WITHIN OR  R@ $F900 $FB00 WITHIN OR
   R@ $FF00 $FF61 WITHIN OR  R> 15 RSHIFT 4 8 WITHIN OR ;

: XC-WIDTH ( xchar -- n ) 1 OVER COMBINING? + SWAP WIDE? - ;  \ Its columns: 2 if East Asian, 0 for the common accents.
: X-WIDTH ( c-addr u -- n )  \ The columns of a string.
   0 >R BEGIN DUP WHILE  OVER XC@+ NIP XC-WIDTH R> + >R  +X/STRING  REPEAT 2DROP R> ;

| : PARSE-XCHAR ( "name" -- xchar ) PARSE-NAME 0= -16 ?THROW  XC@+ NIP ;

\ Word set: Core
: CHAR ( "name" -- xchar ) PARSE-XCHAR ;
: [CHAR] ( "name" -- ) PARSE-XCHAR POSTPONE LITERAL ; COMPILING

END-THREADED  END-LIBRARY

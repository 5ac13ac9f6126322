\ gforth's string variables. Each holds 0, or a block on the heap with a length and the characters.
\ Fetched when a source needs it.

REQUIRE memory-allocation.fs
BEGIN-LIBRARY  BEGIN-THREADED

\ Word set: gforth's strings
: $@LEN ( addr -- u ) @ DUP IF @ THEN ;  \ The length of the string in a variable.
: $@ ( addr -- c-addr u ) DUP @ CELL+ SWAP $@LEN ;  \ The string itself.
: $OFF ( addr -- ) DUP @ FREE THROW  0 SWAP ! ;  \ Frees it.
: $!LEN ( u addr -- ) 2DUP @ SWAP CELL+ RESIZE THROW  DUP ROT ! ! ;  \ Sets its length.
: $! ( c-addr u addr -- )  \ Stores a copy of a string.
   >R DUP CELL+ ALLOCATE THROW >R  DUP R@ !  R@ CELL+ SWAP MOVE  R> R@ $OFF R> ! ;

| : CUT-FRONT ( c-addr u1 u2 -- ) OVER MIN >R  2DUP R@ /STRING 3 PICK SWAP MOVE  + R@ - R> BLANK ;
| : PUT-IN-FRONT ( c-addr1 u1 c-addr2 u2 -- ) ROT OVER MIN >R  2DUP R@ /STRING 3 PICK -ROT MOVE  DROP R> MOVE ;

: DELETE ( c-addr u1 u2 -- ) CUT-FRONT ;  \ Takes u2 characters from the front of a buffer, and pads it with blanks.
: INSERT ( c-addr1 u1 c-addr2 u2 -- ) PUT-IN-FRONT ;  \ Puts the first string at the front of a buffer.
: $DEL ( addr offset u -- )  \ Deletes u characters from an offset on.
   ROT DUP >R $@ 3 ROLL OVER MIN /STRING  ROT OVER MIN DUP >R CUT-FRONT  R> R@ $@LEN SWAP - R> $!LEN ;
: $INS ( c-addr u addr offset -- )  \ Inserts a string at an offset.
   OVER $@LEN MIN >R  2DUP $@LEN + OVER $!LEN  $@ R> /STRING PUT-IN-FRONT ;
: $+! ( c-addr u addr -- ) DUP $@LEN $INS ;  \ Adds a string at the end.

: $SPLIT ( c-addr u char -- c-addr u1 c-addr2 u2 )  \ The parts before and after the first such character.
   >R 2DUP BEGIN DUP WHILE OVER C@ R@ <> WHILE 1 /STRING REPEAT THEN R> DROP
   TUCK DUP 1 MIN /STRING 2>R - 2R> ;
: $ITER ( i*x addr char xt -- j*x )  \ Gives xt each part of the string between such characters.
   2>R $@ BEGIN DUP WHILE  2R@ DROP $SPLIT  R@ -ROT 2>R EXECUTE 2R>  REPEAT 2DROP  2R> 2DROP ;

END-THREADED  END-LIBRARY

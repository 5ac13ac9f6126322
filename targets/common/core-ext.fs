\ The Core extensions that need nothing of the compiler's insides.

\ Word set: Core extensions
0 CONSTANT FALSE ( -- false )  \ A flag with no bit set.
-1 CONSTANT TRUE ( -- true )  \ A flag with every bit set.
?: 0> ( n -- flag ) 0 > ;  \ Whether n is positive.
?: U> ( u1 u2 -- flag ) SWAP U< ;  \ Whether u1 is greater than u2, unsigned.
?: ROLL ( xu ... x0 u -- ... x0 xu )  \ Moves cell u to the top, counting from 0.
   ?DUP IF SWAP >R 1- RECURSE R> SWAP THEN ;
: ERASE ( addr u -- ) 0 FILL ;  \ Sets u address units to zero.
: HEX ( -- ) 16 BASE ! ;  \ Sets the base to sixteen.
: HOLDS ( c-addr u -- )  \ Puts a string before the number being formatted.
   BEGIN DUP WHILE 1- 2DUP + C@ HOLD REPEAT 2DROP ;
: .( ( "text" -- ) [CHAR] ) PARSE TYPE ; IMMEDIATE  \ Prints the text up to a parenthesis, at once.
: DEFER@ ( xt1 -- xt2 ) >BODY @ ;  \ The action of the deferred word xt1.
: DEFER! ( xt2 xt1 -- ) >BODY ! ;  \ Sets the action of the deferred word xt1.

\ A compiled string is counted.
: C" ( "text" -- )  \ Compiles the text up to a quote, as a counted string.
   [CHAR] " PARSE POSTPONE SLITERAL  POSTPONE DROP POSTPONE 1- ; COMPILING

\ Word set: Double
: D.R ( d width -- ) >R D>TEXT R> OVER - SPACES TYPE ;  \ Prints a double number at the right of a field.

\ Word set: Core extensions
: .R ( n width -- ) >R S>D R> D.R ;  \ Prints a number at the right of a field.
: U.R ( u width -- ) 0 SWAP D.R ;  \ Prints an unsigned number at the right of a field.

\ Word set: Common usage
: OCTAL ( -- ) 8 BASE ! ;  \ Sets the base to eight.
?: -ROT ( x1 x2 x3 -- x3 x1 x2 ) ROT ROT ;  \ Moves the top cell to third place.

\ The Core extensions that need nothing of the compiler's insides.

\ Word set: Core extensions
0 CONSTANT FALSE ( -- false )
-1 CONSTANT TRUE ( -- true )
?: 0> ( n -- flag ) 0 > ;
?: U> ( u1 u2 -- flag ) SWAP U< ;
?: ROLL ( xu ... x0 u -- ... x0 xu ) ?DUP IF SWAP >R 1- RECURSE R> SWAP THEN ;
: ERASE ( addr u -- ) 0 FILL ;
: HEX ( -- ) 16 BASE ! ;
: HOLDS ( c-addr u -- ) BEGIN DUP WHILE 1- 2DUP + C@ HOLD REPEAT 2DROP ;
: .( ( "text" -- ) [CHAR] ) PARSE TYPE ; IMMEDIATE
: DEFER@ ( xt1 -- xt2 ) >BODY @ ;
: DEFER! ( xt2 xt1 -- ) >BODY ! ;

\ A compiled string is counted.
: C" ( "text" -- ) [CHAR] " PARSE POSTPONE SLITERAL  POSTPONE DROP POSTPONE 1- ; COMPILING

\ Word set: Double
: D.R ( d width -- ) >R D>TEXT R> OVER - SPACES TYPE ;

\ Word set: Core extensions
: .R ( n width -- ) >R S>D R> D.R ;
: U.R ( u width -- ) 0 SWAP D.R ;

\ Word set: Common usage
: OCTAL ( -- ) 8 BASE ! ;
?: -ROT ( x1 x2 x3 -- x3 x1 x2 ) ROT ROT ;

\ Double numbers.

| : UT* ( ud u -- ut ) TUCK UM* 2SWAP UM*  SWAP >R 0 D+ R> -ROT ;
| : UT/ ( ut u -- ud ) DUP >R UM/MOD -ROT  R> UM/MOD NIP SWAP ;

\ Word set: Double
?: D- ( d1 d2 -- d3 ) DNEGATE D+ ;  \ Subtracts d2 from d1.
?: M+ ( d1 n -- d2 ) S>D D+ ;  \ Adds a single number to a double one.
?: D0< ( d -- flag ) NIP 0< ;  \ Whether d is negative.
?: D0= ( xd -- flag ) OR 0= ;  \ Whether a double number is zero.
?: D= ( xd1 xd2 -- flag ) D- D0= ;  \ Whether two double numbers are equal.
?: D< ( d1 d2 -- flag ) ROT 2DUP = IF 2DROP U< ELSE > NIP NIP THEN ;  \ Whether d1 is less than d2.
?: D2* ( xd1 -- xd2 ) 2DUP D+ ;  \ Shifts a double number left by one bit.
?: D2/ ( xd1 -- xd2 )  \ Shifts a double number right by one bit, keeping its sign.
   DUP 2/ >R  [ CELL-BITS 1- ] LITERAL LSHIFT  SWAP 1 RSHIFT OR  R> ;
?: D>S ( d -- n ) DROP ;  \ Narrows a double number to a single one.
?: DMAX ( d1 d2 -- d3 ) 2OVER 2OVER D< IF 2SWAP THEN 2DROP ;  \ The greater double number.
?: DMIN ( d1 d2 -- d3 ) 2OVER 2OVER D< 0= IF 2SWAP THEN 2DROP ;  \ The lesser double number.
: M*/ ( d1 n1 n2 -- d2 )  \ Scales d1 by n1/n2, through a triple product.
   2DUP XOR 3 PICK XOR >R  ABS >R ABS >R DABS R> UT* R> UT/  R> ?DNEGATE ;
: 2CONSTANT ( x1 x2 "name" -- ) CREATE , ,  DOES> 2@ ;  \ Defines a word that gives two cells.
: 2VARIABLE ( "name" -- ) [ 2 CELLS ] LITERAL BUFFER: ;  \ Defines a word that gives the address of two cells.
: 2LITERAL ( x1 x2 -- ) SWAP POSTPONE LITERAL POSTPONE LITERAL ; COMPILING  \ Compiles two cells as numbers.

\ Word set: Double extensions
?: DU< ( ud1 ud2 -- flag ) ROT 2DUP = IF 2DROP U< ELSE U> NIP NIP THEN ;  \ Whether ud1 is less than ud2, unsigned.
?: 2ROT ( xd1 xd2 xd3 -- xd2 xd3 xd1 ) 2>R 2SWAP 2R> 2SWAP ;  \ Moves the third pair to the top.

\ TO tells it from a 2CONSTANT by its action.
: 2VALUE ( x1 x2 "name" -- ) CREATE , ,  DOES> 2@ ;  \ Defines a word that gives two cells, until TO changes them.

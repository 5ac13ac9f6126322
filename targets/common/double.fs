\ Double numbers.

| : UT* ( ud u -- ut ) TUCK UM* 2SWAP UM*  SWAP >R 0 D+ R> -ROT ;
| : UT/ ( ut u -- ud ) DUP >R UM/MOD -ROT  R> UM/MOD NIP SWAP ;

\ Word set: Double
?: D- ( d1 d2 -- d3 ) DNEGATE D+ ;
?: M+ ( d1 n -- d2 ) S>D D+ ;
?: D0< ( d -- flag ) NIP 0< ;
?: D0= ( xd -- flag ) OR 0= ;
?: D= ( xd1 xd2 -- flag ) D- D0= ;
?: D< ( d1 d2 -- flag ) ROT 2DUP = IF 2DROP U< ELSE > NIP NIP THEN ;
?: D2* ( xd1 -- xd2 ) 2DUP D+ ;
?: D2/ ( xd1 -- xd2 ) DUP 2/ >R  [ CELL-BITS 1- ] LITERAL LSHIFT  SWAP 1 RSHIFT OR  R> ;
?: D>S ( d -- n ) DROP ;
?: DMAX ( d1 d2 -- d3 ) 2OVER 2OVER D< IF 2SWAP THEN 2DROP ;
?: DMIN ( d1 d2 -- d3 ) 2OVER 2OVER D< 0= IF 2SWAP THEN 2DROP ;
: M*/ ( d1 n1 n2 -- d2 ) 2DUP XOR 3 PICK XOR >R  ABS >R ABS >R DABS R> UT* R> UT/  R> ?DNEGATE ;
: 2CONSTANT ( x1 x2 "name" -- ) CREATE , ,  DOES> 2@ ;
: 2VARIABLE ( "name" -- ) [ 2 CELLS ] LITERAL BUFFER: ;
: 2LITERAL ( x1 x2 -- ) SWAP POSTPONE LITERAL POSTPONE LITERAL ; COMPILING

\ Word set: Double extensions
?: DU< ( ud1 ud2 -- flag ) ROT 2DUP = IF 2DROP U< ELSE U> NIP NIP THEN ;
?: 2ROT ( xd1 xd2 xd3 -- xd2 xd3 xd1 ) 2>R 2SWAP 2R> 2SWAP ;
: 2VALUE ( x1 x2 "name" -- ) CREATE , ,  DOES> 2@ ;  \ TO tells it from a 2CONSTANT by its action.

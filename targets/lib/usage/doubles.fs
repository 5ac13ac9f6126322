\ More words for double numbers.
\ Fetched when a source needs it.

BEGIN-LIBRARY  BEGIN-THREADED

\ Word set: Common usage
: D<> ( xd1 xd2 -- flag ) D= 0= ;  \ Whether they differ.
: D> ( d1 d2 -- flag ) 2SWAP D< ;  \ Whether d1 is greater than d2.
: D<= ( d1 d2 -- flag ) 2SWAP D< 0= ;  \ Whether d1 is at most d2.
: D>= ( d1 d2 -- flag ) D< 0= ;  \ Whether d1 is at least d2.
: DU> ( ud1 ud2 -- flag ) 2SWAP DU< ;  \ Whether ud1 is greater than ud2.
: DU<= ( ud1 ud2 -- flag ) 2SWAP DU< 0= ;  \ Whether ud1 is at most ud2.
: DU>= ( ud1 ud2 -- flag ) DU< 0= ;  \ Whether ud1 is at least ud2.
: D0<> ( xd -- flag ) OR 0<> ;  \ Whether it is not zero.
: D0> ( d -- flag ) 0 0 2SWAP D< ;  \ Whether it is positive.
: D0<= ( d -- flag ) 1 0 D< ;  \ Whether it is zero or negative.
: D0>= ( d -- flag ) D0< 0= ;  \ Whether it is zero or positive.
: ?DNEGATE ( d1 n -- d2 ) 0< IF DNEGATE THEN ;  \ Negates if n is negative.
: M- ( d1 n -- d2 ) S>D D- ;  \ Subtracts a single number.
: UD/MOD ( ud1 u -- rem ud2 ) UD/MOD ;  \ Divides, with a double quotient.
: UD. ( ud -- ) <# #S #> TYPE SPACE ;  \ Prints it and a space.
: UD.R ( ud width -- ) >R <# #S #> R> OVER - SPACES TYPE ;  \ Prints it at the right of a field.

END-THREADED  END-LIBRARY

\ The structures of the Facility word set.
\ Fetched when a source needs it.

BEGIN-LIBRARY  BEGIN-THREADED

\ Word set: Facility extensions
: BEGIN-STRUCTURE ( "name" -- addr 0 ) CREATE HERE 0 , 0  DOES> @ ;  \ Defines a word that gives the size.
: END-STRUCTURE ( addr u -- ) SWAP ! ;  \ Sets that size.
: +FIELD ( u1 size "name" -- u2 )  \ Defines a word that adds u1 to an address.
   OVER + >R >R  :  R> POSTPONE LITERAL POSTPONE + POSTPONE ;  R> ;
: FIELD: ( u1 "name" -- u2 ) ALIGNED CELL +FIELD ;  \ A field of one cell.
: CFIELD: ( u1 "name" -- u2 ) 1 +FIELD ;  \ A field of one character.

\ Word set: Common usage
: 2FIELD: ( u1 "name" -- u2 ) ALIGNED 2 CELLS +FIELD ;  \ A field of two cells.

END-THREADED  END-LIBRARY

\ Numbers of 16 and 32 bits in memory: an octet to an address, the least significant first, at any address.
\ Fetched when a source needs it.

BEGIN-LIBRARY

| : SIGN-EXTEND ( u sign-bit -- n ) TUCK XOR SWAP - ;

\ Word set: Common usage
2 CONSTANT /W ( -- 2 )  \ The address units in 16 bits.
: UW@ ( c-addr -- u ) COUNT 255 AND  SWAP C@ 255 AND 8 LSHIFT OR ;  \ Fetches 16 bits.
: W@ ( c-addr -- u ) UW@ ;  \ UW@.
: SW@ ( c-addr -- n ) UW@ $8000 SIGN-EXTEND ;  \ Fetches 16 bits with a sign.
: W! ( x c-addr -- ) OVER 255 AND OVER C!  SWAP 8 RSHIFT 255 AND SWAP 1+ C! ;  \ Stores 16 bits.

CELL-BITS 32 < 0= [IF]
   4 CONSTANT /L ( -- 4 )  \ The address units in 32 bits. The words for those need cells as wide.
   : UL@ ( c-addr -- u ) DUP UW@  SWAP 2 + UW@ 16 LSHIFT OR ;  \ Fetches 32 bits.
   : L@ ( c-addr -- u ) UL@ ;  \ UL@.
   : SL@ ( c-addr -- n ) UL@ $80000000 SIGN-EXTEND ;  \ Fetches 32 bits with a sign.
   : L! ( x c-addr -- ) 2DUP W!  SWAP 16 RSHIFT SWAP 2 + W! ;  \ Stores 32 bits.
[THEN]

END-LIBRARY

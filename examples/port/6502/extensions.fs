\ What only the full kernel needs.

: 2>R ( x1 x2 -- ) R> ROT >R SWAP >R >R ; COMPILE-ONLY
: 2R> ( -- x1 x2 ) R> R> R> ROT >R SWAP ; COMPILE-ONLY
: 2R@ ( -- x1 x2 ) RP@ 3 + 2@ ; COMPILE-ONLY
: PICK ( xu ... x0 u -- xu ... x0 xu ) CELLS SP@ + CELL+ @ ;

| : ACTION@ ( xt -- action ) 1+ @ ;

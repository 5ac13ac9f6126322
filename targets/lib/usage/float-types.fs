\ Floats as the types of gforth's structures.
\ Fetched when a source needs it.

REQUIRE ../float-core.fs
BEGIN-LIBRARY

\ Word set: gforth's structures
: FLOAT% ( -- align size ) 1 FALIGNED 1 FLOATS ;  \ The type of a float.
: SFLOAT% ( -- align size ) 1 SFALIGNED 1 SFLOATS ;  \ The type of an IEEE single.
: DFLOAT% ( -- align size ) 1 DFALIGNED 1 DFLOATS ;  \ The type of an IEEE double.

END-LIBRARY

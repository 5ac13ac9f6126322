\ The type of a local that F: declares.
\ Fetched when a source needs it.

REQUIRE ../float.fs  REQUIRE ../locals.fs
BEGIN-LIBRARY

CDATA | CREATE FLOAT-TYPE  1 FLOATS CELL / ,  ' FPUSH ,  ' FPOP ,  IDATA

\ Word set: Common usage
: FLOAT-LOCAL ( -- type ) FLOAT-TYPE ; IMMEDIATE  \ What F: looks up in a declaration of locals.

END-LIBRARY

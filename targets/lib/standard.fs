\ Every word set of Forth-2012 that the board can have, and the words in common use.

REQUIRE usage/cells.fs
REQUIRE usage/comparisons.fs

\ A machine of 16 bits has no room for the rest as native code, unless it is stripped.
BEGIN-LIBRARY  | CELL-BITS 16 = TURNKEY? 0= AND EQU CRAMPED?  END-LIBRARY
ALSO INTERNALS  CRAMPED? [IF] BEGIN-THREADED [THEN]  PREVIOUS

REQUIRE facility.fs
REQUIRE memory-allocation.fs
REQUIRE locals.fs
REQUIRE tools.fs
REQUIRE file-access.fs
REQUIRE float.fs
REQUIRE standard/float-locals.fs
REQUIRE usage/control.fs
REQUIRE usage/text.fs
REQUIRE usage/conditions.fs
REQUIRE usage/macros.fs
REQUIRE usage/defining.fs

\ These are left out if the program would have too little room. A source can still fetch them.
BEGIN-LIBRARY  | SPEED? [IF] 20000 [ELSE] 15000 [THEN] EQU ROOM-TO-SPARE  END-LIBRARY
ALSO INTERNALS  CRAMPED? 0= UNUSED #8000 U> OR  PREVIOUS [IF] REQUIRE xchar.fs [THEN]
ALSO INTERNALS  CRAMPED? 0= UNUSED ROOM-TO-SPARE U> OR  PREVIOUS [IF] REQUIRE common-usage.fs [THEN]

ALSO INTERNALS  CRAMPED? [IF] END-THREADED [THEN]  PREVIOUS

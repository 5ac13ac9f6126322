\ Every word set of Forth-2012 that the board can have, and the words in common use.

REQUIRE facility.fs
REQUIRE memory-allocation.fs
REQUIRE locals.fs
REQUIRE tools.fs
REQUIRE xchar.fs
REQUIRE file-access.fs
REQUIRE float.fs
REQUIRE standard/float-locals.fs
REQUIRE common-usage.fs

\ The Floating-Point word set and all its extensions, in software, with a stack of its own.

REQUIRE float-core.fs
REQUIRE float-functions.fs

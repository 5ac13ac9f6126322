\ Floating point without the elementary functions: the stack, arithmetic, literals, input and output.
\ Fetched when a source needs it.

REQUIRE parts/patches.fs

\ With --opt speed only the words that the time is spent in are native, or they would fill a small machine.
BEGIN-LIBRARY
INCLUDE float/stack.fs

BEGIN-THREADED
INCLUDE float/parts.fs
INCLUDE float/special.fs
END-THREADED

INCLUDE float/rounding.fs
INCLUDE float/arithmetic.fs
INCLUDE float/compare.fs

BEGIN-THREADED
INCLUDE float/derived.fs
INCLUDE float/integers.fs
INCLUDE float/ieee.fs
INCLUDE float/long.fs
INCLUDE float/input.fs
INCLUDE float/output.fs
INCLUDE float/defining.fs
INCLUDE float/system.fs
END-THREADED
END-LIBRARY

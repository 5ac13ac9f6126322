\ Floating point without the elementary functions: the stack, arithmetic, literals, input and output.
\ Fetched when a source needs it.

REQUIRE parts/patches.fs

BEGIN-LIBRARY
INCLUDE float/stack.fs
INCLUDE float/rounding.fs
INCLUDE float/arithmetic.fs
INCLUDE float/compare.fs
INCLUDE float/integers.fs
INCLUDE float/ieee.fs
INCLUDE float/long.fs
INCLUDE float/input.fs
INCLUDE float/output.fs
INCLUDE float/defining.fs
INCLUDE float/system.fs
END-LIBRARY

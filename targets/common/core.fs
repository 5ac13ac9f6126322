\ The Core word set, in the order in which its parts need each other.

FORWARD THROW  \ Machine code jumps to it.
INCLUDE-BOARD  \ The memory map, the primitives and the console.
OPT-DEFAULT    \ With --opt speed, the subroutines that native code calls.
INCLUDE stack.fs
INCLUDE arithmetic.fs
INCLUDE memory.fs
INCLUDE exception.fs
INCLUDE dictionary.fs
INCLUDE console.fs
INCLUDE output.fs
INCLUDE digits.fs
INCLUDE input.fs
INCLUDE-TARGET threading.fs
INCLUDE heads.fs
INCLUDE find.fs
INCLUDE compiler.fs
INCLUDE structures.fs
INCLUDE control.fs
INCLUDE interpreter.fs
INCLUDE quit.fs

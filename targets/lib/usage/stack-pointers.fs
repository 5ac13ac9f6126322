\ The addresses of the stacks. Those of the PDP-10 grow upward.
\ Fetched when a source needs it.

REQUIRE ../parts/stack-addresses.fs
BEGIN-LIBRARY  BEGIN-THREADED

\ Word set: Common usage
: SP@ ( -- addr ) SP@ ;  \ Where the top of the stack is. The PDP-10's stack grows upward.
: SP! ( i*x addr -- j*x ) SP! ;  \ Goes back to the depth at which SP@ gave addr.
: SP0 ( -- addr ) STACK-BOTTOM ;  \ Holds what SP@ gives when the stack is empty.

\ These are compiled in line, since a call would put its own return address on top.
: RP@ ( compiled: -- addr ) POSTPONE RP@ ; COMPILING  \ Where the top of the return stack is.
: RP! ( compiled: addr -- ) POSTPONE RP! ; COMPILING  \ Goes back to the depth at which RP@ gave addr.
: RP0 ( -- addr ) RETURN-BOTTOM ;  \ Holds what RP@ gives when the return stack is empty.

END-THREADED  END-LIBRARY

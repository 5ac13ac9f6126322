\ Lets the addresses of both stacks be used at build time, where the stacks are the host's own.

REQUIRE patches.fs
BEGIN-LIBRARY

\ The cells that hold what SP@ and RP@ give when the stacks are empty. Start-up sets them.
| : STACK-BOTTOM ( -- addr ) SP0 ;
| : RETURN-BOTTOM ( -- addr ) RP0 ;

HOST
' HOST-SP@ STANDS-IN-FOR SP@  ' HOST-SP! STANDS-IN-FOR SP!
' HOST-RP@ STANDS-IN-FOR RP@  ' HOST-RP! STANDS-IN-FOR RP!
:NONAME ( -- addr ) HOST-SP0 SP0 !  SP0 ; STANDS-IN-FOR STACK-BOTTOM
:NONAME ( -- addr ) HOST-RP0 RP0 !  RP0 ; STANDS-IN-FOR RETURN-BOTTOM
:NONAME ( -- ) 0 SP0 !  0 RP0 !  [ ACTION-OF FINISH COMPILE, ] ; PATCHES-HOST-HOOK FINISH
TARGET

END-LIBRARY

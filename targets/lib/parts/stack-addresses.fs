\ Lets SP@ and SP! work at build time, where the stack is the host's own.

REQUIRE patches.fs
BEGIN-LIBRARY

\ The cell that holds what SP@ gives when the stack is empty. Start-up sets it.
| : STACK-BOTTOM ( -- addr ) SP0 ;

HOST
| : ADDRESS>DEPTH ( addr -- n ) 0 DEPTH>ADDRESS -  1 DEPTH>ADDRESS 0 DEPTH>ADDRESS - / ;
| : SET-DEPTH ( i*x n -- j*x ) 0 MAX >R  BEGIN DEPTH R@ > WHILE DROP REPEAT  BEGIN DEPTH R@ < WHILE 0 REPEAT  R> DROP ;

:NONAME ( -- addr ) DEPTH DEPTH>ADDRESS ; STANDS-IN-FOR SP@
:NONAME ( i*x addr -- j*x ) ADDRESS>DEPTH SET-DEPTH ; STANDS-IN-FOR SP!
:NONAME ( -- addr ) 0 DEPTH>ADDRESS SP0 !  SP0 ; STANDS-IN-FOR STACK-BOTTOM
:NONAME ( -- ) 0 SP0 !  [ ACTION-OF FINISH COMPILE, ] ; PATCHES-HOST-HOOK FINISH
TARGET

END-LIBRARY

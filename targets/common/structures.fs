\ Branches and loops. A control-flow entry is an address and a tag; the host uses the same tags.

| : OPENED ( addr tag -- addr tag ) 1 #OPEN +! ;
| : CLOSED ( addr tag wanted -- addr ) <> #OPEN @ 0= OR -22 ?THROW  -1 #OPEN +! ;
| : ORIG, ( -- orig ) HERE 0 ,  ORIG-TAG OPENED ;
| : DEST, ( dest -- ) DEST-TAG CLOSED , ;

| : OPEN-LOOP ( -- leaves ) LEAVES @  0 LEAVES ! ;
| : LOOP-START ( -- addr tag ) HERE DO-TAG OPENED ;
| : LEAVE, ( -- ) HERE LEAVES @ ,  LEAVES ! ;
| : CLOSE-LOOP ( leaves addr tag -- )
   DO-TAG CLOSED ,  LEAVES @ BEGIN ?DUP WHILE  DUP @ HERE ROT !  REPEAT  LEAVES ! ;

\ Word set: Tools extensions
: AHEAD ( C: -- orig ) POSTPONE (BRANCH) ORIG, ; COMPILING

\ Word set: Core extensions
: AGAIN ( C: dest -- ) POSTPONE (BRANCH) DEST, ; COMPILING

\ Word set: Core
: IF ( C: -- orig ) POSTPONE (0BRANCH) ORIG, ; COMPILING
: THEN ( C: orig -- ) ORIG-TAG CLOSED HERE SWAP ! ; COMPILING
: BEGIN ( C: -- dest ) HERE DEST-TAG OPENED ; COMPILING
: UNTIL ( C: dest -- ) POSTPONE (0BRANCH) DEST, ; COMPILING
: DO ( C: -- do-sys ) POSTPONE (DO) OPEN-LOOP LOOP-START ; COMPILING
: LOOP ( C: do-sys -- ) POSTPONE (LOOP) CLOSE-LOOP ; COMPILING
: +LOOP ( C: do-sys -- ) POSTPONE (+LOOP) CLOSE-LOOP ; COMPILING
: LEAVE ( -- ) LEAVES @ 1+ 0= -22 ?THROW  POSTPONE UNLOOP POSTPONE (BRANCH) LEAVE, ; COMPILING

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
: AHEAD ( C: -- orig ) POSTPONE (BRANCH) ORIG, ; COMPILING  \ Jumps forward to THEN.

\ Word set: Core extensions
: AGAIN ( C: dest -- ) POSTPONE (BRANCH) DEST, ; COMPILING  \ Jumps back to BEGIN.

\ Word set: Core
: IF ( C: -- orig ) POSTPONE (0BRANCH) ORIG, ; COMPILING  \ Skips to ELSE or THEN if the flag is false.
: THEN ( C: orig -- ) ORIG-TAG CLOSED HERE SWAP ! ; COMPILING  \ Ends a choice.
: BEGIN ( C: -- dest ) HERE DEST-TAG OPENED ; COMPILING  \ Marks the start of a loop.
: UNTIL ( C: dest -- ) POSTPONE (0BRANCH) DEST, ; COMPILING  \ Jumps back to BEGIN if the flag is false.
: DO ( C: -- do-sys )  \ Begins a counted loop, which takes a limit and a first index.
   POSTPONE (DO) OPEN-LOOP LOOP-START ; COMPILING
: LOOP ( C: do-sys -- )  \ Adds 1 to the index, and repeats until that is the limit.
   POSTPONE (LOOP) CLOSE-LOOP ; COMPILING
: +LOOP ( C: do-sys -- )  \ Adds n to the index, and repeats until it crosses from limit-1 to limit, or back.
   POSTPONE (+LOOP) CLOSE-LOOP ; COMPILING
: LEAVE ( -- )  \ Leaves the innermost counted loop at once.
   LEAVES @ 1+ 0= -22 ?THROW  POSTPONE UNLOOP POSTPONE (BRANCH) LEAVE, ; COMPILING

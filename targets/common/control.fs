\ The control structures that are made of others. A control-flow entry is two cells.

\ Word set: Core
: ELSE ( C: orig1 -- orig2 ) POSTPONE AHEAD 2SWAP POSTPONE THEN ; COMPILING  \ Begins the part for a false flag.
: WHILE ( C: dest -- orig dest ) POSTPONE IF 2SWAP ; COMPILING  \ Leaves the loop if the flag is false.
: REPEAT ( C: orig dest -- ) POSTPONE AGAIN POSTPONE THEN ; COMPILING  \ Ends a loop that has a WHILE.

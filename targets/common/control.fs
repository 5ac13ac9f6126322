\ The control structures that are made of others. A control-flow entry is two cells.

\ Word set: Core
: ELSE ( C: orig1 -- orig2 ) POSTPONE AHEAD 2SWAP POSTPONE THEN ; COMPILING
: WHILE ( C: dest -- orig dest ) POSTPONE IF 2SWAP ; COMPILING
: REPEAT ( C: orig dest -- ) POSTPONE AGAIN POSTPONE THEN ; COMPILING

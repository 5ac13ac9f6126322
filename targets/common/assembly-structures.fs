\ The structure words that every assembler makes from its own IF, AHEAD, THEN, UNTIL, and AGAIN,
\ An open structure is one cell on the stack, so SWAP lets two of them cross.

\ Word set: Assembler
\ Word: IF, ( condition -- orig ) Skips to ELSE, or THEN, unless the condition holds.
\ Word: AHEAD, ( -- orig ) Jumps forward to the matching THEN, always.
\ Word: THEN, ( orig -- ) Ends a choice.
\ Word: UNTIL, ( dest condition -- ) Jumps back to BEGIN, unless the condition holds.
\ Word: AGAIN, ( dest -- ) Jumps back to BEGIN, always.
\ Word: LOOP, ( dest r -- ) Counts a register down, and jumps back to BEGIN, until it is zero.
\ Word: NEXT, ( -- ) Goes on to the next word of the thread.

: BEGIN, ( -- dest ) HERE ;  \ Marks the start of a loop.
: END, ( dest condition -- ) UNTIL, ;  \ Ends a loop as UNTIL, does. It is Caltech's name.
: ELSE, ( orig1 -- orig2 ) ?ORIGIN AHEAD, SWAP THEN, ;  \ Begins the code for when the condition of IF, does not hold.
: WHILE, ( dest condition -- orig dest ) IF, >R ?OPENED R> SWAP ;  \ Leaves the loop unless the condition holds.
: REPEAT, ( orig dest -- ) AGAIN, THEN, ;  \ Jumps back to BEGIN, and ends a loop that WHILE, leaves.

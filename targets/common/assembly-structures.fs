\ The structure words that every assembler makes from its own IF, AHEAD, THEN, UNTIL, and AGAIN,
\ An open structure is one cell on the stack, so SWAP lets two of them cross.

\ Word set: Assembler
: BEGIN, ( -- dest ) HERE ;
: END, ( dest condition -- ) UNTIL, ;
: ELSE, ( orig1 -- orig2 ) ?ORIGIN AHEAD, SWAP THEN, ;
: WHILE, ( dest condition -- orig dest ) IF, >R ?OPENED R> SWAP ;
: REPEAT, ( orig dest -- ) AGAIN, THEN, ;

\ Keeping many cells on the return stack.
\ Fetched when a source needs it.

BEGIN-LIBRARY

\ Word set: Tools extensions
: N>R ( i*x n -- ) ( R: -- i*x n )  \ Moves n cells and their count to the return stack.
   R> SWAP DUP BEGIN ?DUP WHILE  3 ROLL >R 1-  REPEAT  >R >R ; COMPILE-ONLY
: NR> ( -- i*x n ) ( R: i*x n -- )  \ Moves them back.
   R> R> DUP BEGIN ?DUP WHILE  R> SWAP 2SWAP ROT 1-  REPEAT  SWAP >R ; COMPILE-ONLY

END-LIBRARY

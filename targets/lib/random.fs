\ Random numbers, with gforth's names. The same seed gives the same numbers at build time and on the target.
\ Fetched when a source needs it.

BEGIN-LIBRARY

\ Word set: Random numbers
VARIABLE SEED ( -- addr )  \ Holds the last number. Store any other to start a new sequence.

\ A linear congruential generator that goes through every value of a cell. The multipliers are 5 more
\ than a multiple of 8, and near the golden section of the range, which spreads neighbours well.
| CELL-BITS 16 = [IF] 40501 [ELSE] 42470972309 [THEN] EQU SEED-FACTOR

: RND ( -- x ) SEED @ SEED-FACTOR * 13849 +  DUP SEED ! ;  \ The next number. Its high bits are the best.
: RANDOM ( u1 -- u2 ) RND UM* NIP ;  \ A number from 0 to u1-1.

END-LIBRARY

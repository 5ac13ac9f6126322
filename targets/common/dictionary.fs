\ Data space. From the bottom: the image, HERE, scratch space, PAD, free memory, buffers, stacks.

\ Word set: System
VARIABLE DP ( -- addr )  \ Holds HERE.

| VARIABLE FENCE  \ Nothing below this is given back.
| VARIABLE #HIGH  \ How much the buffers below LIMIT take.

\ Word set: Core
: HERE ( -- addr ) DP @ ;  \ The next free address in data space.

\ Word set: Core extensions
: PAD ( -- addr ) HERE ALIGNED PAD-OFFSET + ;  \ A buffer for the program's own use, which moves with HERE.

| : SCRATCH ( -- addr ) PAD /SCRATCH - ;
| : CEILING ( -- addr ) LIMIT @ #HIGH @ - [ PAD-OFFSET /PAD + ] LITERAL - ;  \ The highest HERE.

\ Word set: Core
: ALLOT ( n -- )  \ Takes n address units of data space, or gives them back if n is negative.
   DP @ +  DUP CEILING 1+ FENCE @ WITHIN -8 ?THROW  DP ! ;
: , ( x -- ) DP @ CELL ALLOT ! ;  \ Lays a cell in data space.
: C, ( char -- ) HERE 1 ALLOT C! ;  \ Lays a character in data space.
: ALIGN ( -- ) HERE ALIGNED DP ! ;  \ Moves HERE on to an address that suits a cell.

| : STRING, ( c-addr u -- ) HERE OVER 1+ ALLOT PLACE ALIGN ;

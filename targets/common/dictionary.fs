\ Data space. From the bottom: the image, HERE, scratch space, PAD, free memory, buffers, stacks.

\ Word set: System
VARIABLE DP ( -- addr )  \ Holds HERE.

| VARIABLE FENCE  \ Nothing below this is given back.
| VARIABLE #HIGH  \ How much the buffers below LIMIT take.

\ Word set: Core
: HERE ( -- addr ) DP @ ;

\ Word set: Core extensions
: PAD ( -- addr ) HERE ALIGNED PAD-OFFSET + ;

| : SCRATCH ( -- addr ) PAD /SCRATCH - ;
| : CEILING ( -- addr ) LIMIT @ #HIGH @ - [ PAD-OFFSET /PAD + ] LITERAL - ;  \ The highest HERE.

\ Word set: Core
: ALLOT ( n -- ) DP @ +  DUP CEILING 1+ FENCE @ WITHIN -8 ?THROW  DP ! ;
: , ( x -- ) DP @ CELL ALLOT ! ;
: C, ( char -- ) HERE 1 ALLOT C! ;
: ALIGN ( -- ) HERE ALIGNED DP ! ;

| : STRING, ( c-addr u -- ) HERE OVER 1+ ALLOT PLACE ALIGN ;

\ The towers of Hanoi, on three arrays. BENCH leaves 4095.
12 CONSTANT DISKS
CREATE PEGS  DISKS 3 * ALLOT
CREATE HEIGHTS  3 CELLS ALLOT
VARIABLE MOVES
: HEIGHT ( peg -- addr )  CELLS HEIGHTS + ;
: TOP ( peg -- c-addr )  DUP HEIGHT @ SWAP DISKS * + PEGS + ;
: LIFT ( peg -- disk )  -1 OVER HEIGHT +!  TOP C@ ;
: LOWER ( disk peg -- )  TUCK TOP C!  1 SWAP HEIGHT +! ;
: SHIFT ( from to -- )  SWAP LIFT SWAP LOWER  1 MOVES +! ;
: TOWER ( from to n -- )
   ?DUP IF
      1- >R  2DUP + 3 SWAP -  2 PICK OVER R@ RECURSE
      ROT 2 PICK SHIFT  SWAP R> RECURSE
   ELSE 2DROP THEN ;
: BENCH ( -- moves )
   HEIGHTS 3 CELLS 0 FILL  0 MOVES !
   DISKS 0 DO DISKS I - 0 LOWER LOOP  0 2 DISKS TOWER  MOVES @ ;

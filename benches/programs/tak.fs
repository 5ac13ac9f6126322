\ Takeuchi's function: recursion with three arguments. BENCH leaves 9.
: 3DUP ( x y z -- x y z x y z )  DUP 2OVER ROT ;
: TAK ( x y z -- n )
   >R 2DUP > 0= IF 2DROP R> EXIT THEN R>
   3DUP ROT 1- ROT ROT RECURSE >R
   3DUP SWAP 1- SWAP ROT RECURSE >R
   1- ROT ROT RECURSE  R> R> SWAP ROT RECURSE ;
: BENCH ( -- n )  14 9 4 TAK ;

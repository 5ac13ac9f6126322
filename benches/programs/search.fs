\ Insertion into a sorted table, and binary search in it. BENCH leaves 200.
200 CONSTANT N
CREATE TABLE  N CELLS ALLOT
VARIABLE USED
: SLOT ( i -- addr )  CELLS TABLE + ;
: PLACE-OF ( x -- i )
   >R  0 USED @
   BEGIN 2DUP < WHILE
      2DUP + 2/  DUP SLOT @ R@ < IF 1+ ROT DROP SWAP ELSE NIP THEN
   REPEAT DROP  R> DROP ;
: INSERT ( x -- )
   DUP PLACE-OF  USED @ BEGIN 2DUP < WHILE  DUP 1- SLOT @ OVER SLOT !  1-  REPEAT DROP
   SLOT !  1 USED +! ;
: KEY# ( i -- x )  37 * 255 AND ;
: HAS? ( x -- flag )  DUP PLACE-OF  DUP USED @ < IF SLOT @ = ELSE 2DROP 0 THEN ;
: BENCH ( -- found )
   0 USED !  N 0 DO I KEY# INSERT LOOP  0  256 0 DO I HAS? - LOOP ;

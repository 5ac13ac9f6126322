\ Counts the coprime pairs below 50 by Euclid's algorithm: division. BENCH leaves 1507.
: GCD ( a b -- n )  BEGIN ?DUP WHILE TUCK MOD REPEAT ;
: BENCH ( -- n )  0  50 1 DO 50 1 DO  I J GCD 1 = -  LOOP LOOP ;

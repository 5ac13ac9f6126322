\ Subroutines for native code. Arguments and results are in accumulators 1, 2 and 3, the deepest
\ first. The mask after each has a bit for each of those that it changes.

OCTAL

0 0 NATIVE-CODE

HOST ALSO ASSEMBLER
\ Clears the number for a count above 77, since the machine would take it modulo 256.
| : CHECK-COUNT, ( -- ) 0 2 MOVE,  0 77 ANDCMI,  0 0 CAIE,  1 0 SETZ, ;
PREVIOUS TARGET

| LABEL (LSHIFT)  CHECK-COUNT,  1 2 ) LSH,  R 0 POPJ,  END-CODE  (LSHIFT) 3 STANDS-FOR LSHIFT
| LABEL (RSHIFT)  CHECK-COUNT,  2 2 MOVN,  1 2 ) LSH,  R 0 POPJ,  END-CODE  (RSHIFT) 3 STANDS-FOR RSHIFT

| LABEL (/MOD)  \ A KA10 does not divide the lowest number by 1 or -1, and then 2 is left as it was.
   0 2 MOVE,  0 EQ IF, #-10 THROW, THEN,  2 0 SETZ,  1 0 IDIV,  1 2 EXCH,  R 0 POPJ,
END-CODE  (/MOD) 3 STANDS-FOR /MOD

DECIMAL

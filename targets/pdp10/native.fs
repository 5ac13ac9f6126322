\ Subroutines for native code. Arguments and results are in accumulators 1, 2 and 3, the deepest
\ first. The mask after each has a bit for each of those that it changes.

OCTAL

0 0 NATIVE-CODE
| LABEL (NEXT)  NEXT,  END-CODE  (NEXT) NATIVE-NEXT
| -1 EQU NATIVE-EXCEPTIONS  \ There is an exceptions.fs beside this file.

| LABEL (THROW)  ' THROW JRST,  END-CODE  (THROW) 0 STANDS-FOR THROW

HOST ALSO ASSEMBLER
\ Clears the number for a count above 77, since the machine would take it modulo 256.
| : CHECK-COUNT, ( -- ) 0 2 MOVE,  0 77 ANDCMI,  0 0 CAIE,  1 0 SETZ, ;
PREVIOUS TARGET

| LABEL (LSHIFT)  CHECK-COUNT,  1 2 ) LSH,  R 0 POPJ,  END-CODE  (LSHIFT) 3 STANDS-FOR LSHIFT
| LABEL (RSHIFT)  CHECK-COUNT,  2 2 MOVN,  1 2 ) LSH,  R 0 POPJ,  END-CODE  (RSHIFT) 3 STANDS-FOR RSHIFT

| LABEL (FILL)  \ Stores the first word, and has BLT copy each to the next.
   2 GT IF,  3 1 ) MOVEM,  2 1 ADD,  1 1 HRL,  1 1 ADDI,  2 1 ) CAILE,  1 -1 2 I) BLT,  THEN,  R 0 POPJ,
END-CODE  (FILL) 7 STANDS-FOR FILL

| LABEL (CMOVE)
   3 GT IF,  3 2 ADD,  2 1 HRL,  2 -1 3 I) BLT,  THEN,  R 0 POPJ,
END-CODE  (CMOVE) 7 STANDS-FOR CMOVE

| LABEL (CMOVE>)
   3 GT IF,  1 3 ADD,  2 3 ADD,  BEGIN,  1 1 SUBI,  2 1 SUBI,  0 1 ) MOVE,  0 2 ) MOVEM,  3 LOOP,  THEN,
   R 0 POPJ,
END-CODE  (CMOVE>) 7 STANDS-FOR CMOVE>

| LABEL (DIFFER)  \ Gives how many characters were left when two differed.
   3 GT IF,  BEGIN,  0 1 ) MOVE,  0 2 ) CAME,  SKIPPED IF,  1 1 ADDI,  2 1 ADDI,  SWAP 3 LOOP,  THEN,  THEN,
   1 3 MOVE,  R 0 POPJ,
END-CODE  (DIFFER) 7 STANDS-FOR DIFFER

| LABEL (/MOD)  \ A KA10 does not divide the lowest number by 1 or -1, and then 2 is left as it was.
   0 2 MOVE,  0 EQ IF, #-10 THROW, THEN,  2 0 SETZ,  1 0 IDIV,  1 2 EXCH,  R 0 POPJ,
END-CODE  (/MOD) 3 STANDS-FOR /MOD

DECIMAL

\ What every assembler checks in the same way. Operands and open structures wait on the stack.

| WORDLIST EQU MNEMONICS
| VARIABLE CODE-START  \ Where the open piece of code begins.
| VARIABLE CODE-DEPTH  \ How deep the stack was then.
| VARIABLE CODE-OPEN

| : ASSEMBLING? ( -- flag ) CODE-OPEN @ ;
| : WAITING ( -- n ) DEPTH CODE-DEPTH @ - ;  \ How many cells the open code has put on the stack.
| : ?OPERAND ( x -- x ) WAITING 1 < ABORT" an operand is missing" ;
| : ?FIELD ( x limit -- x ) >R ?OPERAND  DUP R> U> ABORT" the operand is out of range" ;
| : IN-CODE? ( x -- flag ) CODE-START @ HERE 1+ WITHIN ;

\ The address that a closing structure word needs.
| : ?OPENED ( addr -- addr ) WAITING 1 < ABORT" there is no open structure for this to close" ;
| : ?ORIGIN ( addr -- addr )
   ?OPENED  DUP IN-CODE? 0= ABORT" an operand is left over, or no structure is open" ;

\ An error empties the stack, so the next try must find that balanced.
| : ?BALANCED ( -- )
   WAITING  0 CODE-DEPTH !  DUP 0< ABORT" the code took more from the stack than it put there"
   IF  IN-CODE? ABORT" a structure is not closed"  TRUE ABORT" an operand is left over"  THEN ;

| : BEGIN-ASSEMBLY ( -- ) DEPTH CODE-DEPTH !  HERE CODE-START !  TRUE CODE-OPEN !  ALSO MNEMONICS SEARCH-FIRST ;
| : FORGET-ASSEMBLY ( -- ) 0 CODE-DEPTH !  0 CODE-START !  FALSE CODE-OPEN ! ;
| : END-ASSEMBLY ( -- ) PREVIOUS FORGET-ASSEMBLY ;

\ fig-FORTH's primitives for the PDP-11. parts/fig/primitives.fs says what they do.

HOST ALSO ASSEMBLER
| : ONE-IF, ( condition -- ) IF, S ) 1 # MOV, NEXT, THEN,  S ) CLR, NEXT, ;
| : JUMP-BY, ( -- ) IC IC ) ADD, NEXT, ;
| : REPEAT-IF-MINUS, ( -- ) MI IF, JUMP-BY, THEN,  UNLOOP, SKIP-CELL, ;
PREVIOUS TARGET

CODE 0=  S ) TST,  EQ ONE-IF,
CODE 0<  S ) TST,  MI ONE-IF,
CODE =  S ) S )+ CMP,  EQ ONE-IF,
CODE <  S ) S )+ CMP,  GT ONE-IF,
CODE >  S ) S )+ CMP,  LT ONE-IF,
CODE U<  S ) S )+ CMP,  HI ONE-IF,

CODE BRANCH  JUMP-BY,
CODE 0BRANCH  S )+ TST,  EQ IF, JUMP-BY, THEN,  SKIP-CELL,
CODE (LOOP)  R ) INC,  2 R I) R ) CMP,  REPEAT-IF-MINUS,
CODE (+LOOP)
   R ) S ) ADD,  T R ) MOV,  T 2 R I) SUB,  S )+ TST,  MI IF, T NEG, THEN,  T TST,  REPEAT-IF-MINUS,
CODE LEAVE  2 R I) R ) MOV,  NEXT,
END-CODE

\ What a build refuses.

\ case: an unknown word
: A DUPP ;
\ fails: case.fs:2:5: error: undefined word DUPP
\ fails: DUP

\ case: an open structure
: A IF ;
\ fails: case.fs:2:

\ case: a crossed structure
: A BEGIN THEN ;
\ fails: case.fs:2:

\ case: a definition with no end
: A 1
\ fails: case.fs:2:

\ case: a literal that is too wide
\ on: pdp11 8080
: A 65536 ;
\ fails: case.fs:3:5

\ case: a device at build time
\ on: pdp11
: STATUS $FF74 @ ;  : READY? STATUS 128 AND ;  READY?
\ fails: STATUS
\ fails: READY?

\ case: an endless loop
\ on: 8080
\ with: --opt size
: A BEGIN AGAIN ; A
\ fails: case.fs:4:19

\ case: endless recursion
: A RECURSE 1 ; A
\ fails: case.fs:2:

\ case: an endless stack
: A BEGIN 1 AGAIN ; A
\ fails: case.fs:2:

\ case: a file that includes itself
INCLUDE case.fs
\ fails: case.fs:2:

\ case: a huge ALLOT
: A 100 0 DO 30000 ALLOT LOOP ; A
\ fails: case.fs:2:

\ case: a number that is no token
12345 EXECUTE
\ fails: case.fs:2:7

\ case: typographic quotes
: A .” hello” ;
\ fails: quot

\ case: a no-break space
: A 1 2 ;
\ fails: no-break space

\ case: a character that the console cannot show
: A ." café" ;
\ says: warning

\ case: an instruction that the model lacks
\ on: pdp11
CODE A  S )+ T MUL,  NEXT,  END-CODE
\ fails: case.fs:3:16: error: the chosen --cpu does not have this instruction

\ case: byte mode where there is none
\ on: pdp11
CODE A  S ) B T ADD,  NEXT,  END-CODE
\ fails: this instruction has no byte mode

\ case: a branch out of range
\ on: pdp11
CODE A  EQ IF,  400 ALLOT  THEN,  NEXT,  END-CODE
\ fails: the branch is out of range

\ case: a missing operand
CODE A  [TARGET] pdp10 [IF] T MOVE, [ELSE] [TARGET] 8080 [IF] A MOV, [ELSE] T MOV, [THEN] [THEN]  END-CODE
\ fails: an operand is missing

\ case: an operand left over
CODE A  3 NEXT,  END-CODE
\ fails: an operand is left over

\ case: an open assembler structure
CODE A  BEGIN,  NEXT,  END-CODE
\ fails: a structure is not closed

\ case: 8080 operands in the wrong order
\ on: 8080
CODE X  5 A MVI,  END-CODE
\ fails: a register is needed here

\ case: an instruction that the KA10 lacks
\ on: pdp10
\ with: --cpu ka10
CODE X  T 5 DMOVE,  END-CODE
\ fails: the chosen --cpu does not have this instruction

\ case: changing a block at build time
1 BUFFER DROP
\ fails: blocks cannot be changed at build time

\ case: a byte that is too great
\ on: 8080
CODE X  A -128 MVI,  A 255 MVI,  A 256 MVI,  END-CODE
\ fails: case.fs:3:40: error: the operand is out of range

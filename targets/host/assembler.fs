\ The cross assembler: the target's assembler, and the words that begin and end its code.

\ Word set: Assembler
VOCABULARY ASSEMBLER ( -- )

INCLUDE ../common/assembly.fs
ALSO ASSEMBLER DEFINITIONS
INCLUDE-TARGET assembler.fs
PREVIOUS DEFINITIONS

: END-CODE ( -- ) ASSEMBLING? IF ?BALANCED THEN  CLOSE-CODE END-ASSEMBLY ;

\ One END-CODE may end several CODE words in a row.
: CODE ( "name" -- ) ASSEMBLING? IF END-CODE THEN  OPEN-CODE BEGIN-ASSEMBLY ;

\ Native words take its code in line. Its stack comment must give its effect.
: ICODE ( "name" -- ) CODE IN-LINE ;

\ Names the address of the next instruction. Outside CODE it begins code that has no head.
: LABEL ( "name" -- ) OPEN-LABEL  ASSEMBLING? 0= IF BEGIN-ASSEMBLY THEN ;

: ;CODE ( -- ) OPEN-DOES-CODE BEGIN-ASSEMBLY ; COMPILING

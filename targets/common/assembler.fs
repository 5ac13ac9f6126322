\ The target's assembler, and the words that begin and end its code. It is loaded into the host as the
\ cross assembler, and by lib/assembler.fs into the image.

INCLUDE assembly.fs
GET-CURRENT  ALSO MNEMONICS SEARCH-FIRST DEFINITIONS
INCLUDE-TARGET assembler.fs
PREVIOUS SET-CURRENT

| : (END-CODE) ( -- ) ASSEMBLING? IF ?BALANCED END-ASSEMBLY THEN  CLOSE-CODE ;

\ One END-CODE may end several CODE words in a row.
| : (CODE) ( "name" -- ) ASSEMBLING? IF (END-CODE) THEN  OPEN-CODE BEGIN-ASSEMBLY ;

\ Word set: Assembler
: ASSEMBLER ( -- ) MNEMONICS SEARCH-FIRST ;  \ Makes the assembler's vocabulary the first searched.
: CODE ( "name" -- ) (CODE) ;  \ Begins a word in machine code.
: END-CODE ( -- ) (END-CODE) ;  \ Ends machine code, and checks that no operand or structure is left.
: ;CODE ( -- ) OPEN-DOES-CODE BEGIN-ASSEMBLY ; COMPILING  \ Like DOES>, with the children's action in machine code.

: ICODE ( "name" -- )  \ Like CODE, to go in line in native words. Its stack comment must give its effect.
   (CODE) IN-LINE ;

\ Names the address of the next instruction. Outside CODE it begins code that has no head.
: LABEL ( "name" -- ) OPEN-LABEL  ASSEMBLING? 0= IF BEGIN-ASSEMBLY THEN ;

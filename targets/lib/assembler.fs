\ The target's assembler, resident, so that CODE and ;CODE work at the prompt.

BEGIN-LIBRARY  OPT-SIZE

\ What the metacompiler does for the cross assembler. At build time it still does.
' OPEN-CODE  | : OPEN-CODE ( "name" -- ) HEADER ;  STANDS-IN-FOR OPEN-CODE
' IN-LINE    | : IN-LINE ( -- ) ;                  STANDS-IN-FOR IN-LINE

' OPEN-NAMELESS
| : OPEN-NAMELESS ( -- xt ) BEGIN-WORD BEGIN-CODE HERE ;
STANDS-IN-FOR OPEN-NAMELESS

' OPEN-DOES-CODE
| : OPEN-DOES-CODE ( -- ) ?CLOSED  POSTPONE (DOES>)  POSTPONE [ ;
STANDS-IN-FOR OPEN-DOES-CODE

' OPEN-LABEL
| : OPEN-LABEL ( "name" -- ) UNFINISHED @ ABORT" a head cannot lie inside code"  HEADER DO-CREATE FIELD, ;
STANDS-IN-FOR OPEN-LABEL

\ An error has already given back the room of the word that it broke off.
' CLOSE-CODE
| : CLOSE-CODE ( -- ) UNFINISHED @ IF REVEAL THEN ;
STANDS-IN-FOR CLOSE-CODE

| : AS-MACRO ( i*x xt -- j*x ) EXECUTE ;

| TRUE EQU RESIDENT-ASSEMBLER  \ For other libraries to ask [DEFINED] about.

INCLUDE ../common/assembler.fs
S" ASSEMBLER" GET-CURRENT FIND-IN MNEMONICS !  \ For ORDER to show.

OPT-DEFAULT  END-LIBRARY

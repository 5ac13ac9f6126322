\ Ragsdale's syntax for defining words: first what the children do, and then BUILDS> and the definer.

REQUIRE assembler.fs
BEGIN-LIBRARY

\ DOES> and CODE> make a nameless word that gives the newest word its action.
| VARIABLE AWAITING-BUILDS

| : BEGIN-ACTION ( -- xt mask ) :NONAME 0  TRUE AWAITING-BUILDS ! ;

\ Word set: Ragsdale
: DOES> ( -- xt mask )  \ Outside a definition, begins the action for the next BUILDS>.
   STATE @ 0= IF BEGIN-ACTION THEN POSTPONE DOES> ; IMMEDIATE
: CODE> ( -- xt mask ) BEGIN-ACTION OPEN-DOES-CODE BEGIN-ASSEMBLY ;  \ Begins such an action in machine code.

\ Before BUILDS> it makes every child immediate. Elsewhere it is as ever.
: IMMEDIATE ( xt mask1 -- xt mask2 ) AWAITING-BUILDS @ DEPTH 2 > AND IF 1 OR ELSE IMMEDIATE THEN ;

: BUILDS> ( xt mask "name" -- )  \ Begins a defining word whose children have the action before it.
   FALSE AWAITING-BUILDS !  2>R :  POSTPONE CREATE  2R> SWAP COMPILE,  IF POSTPONE IMMEDIATE THEN ;
: NOW ( "name" -- ) : IMMEDIATE ;  \ Begins an immediate definition.

END-LIBRARY

: VOCABULARY ( "name" -- ) VOCABULARY IMMEDIATE ;  \ Defines a vocabulary whose name is immediate.

\ Ragsdale's syntax for defining words: first what the children do, and then BUILDS> and the definer.

REQUIRE assembler.fs
BEGIN-LIBRARY

\ DOES> and CODE> make a nameless word that gives the newest word its action.
| VARIABLE AWAITING-BUILDS

| : BEGIN-ACTION ( -- xt mask ) :NONAME 0  TRUE AWAITING-BUILDS ! ;

\ Word set: Ragsdale
: DOES> ( -- xt mask ) STATE @ 0= IF BEGIN-ACTION THEN POSTPONE DOES> ; IMMEDIATE  \ In a definition, as ever.
: CODE> ( -- xt mask ) BEGIN-ACTION OPEN-DOES-CODE BEGIN-ASSEMBLY ;

\ Before BUILDS> it makes every child immediate. Elsewhere it is as ever.
: IMMEDIATE ( xt mask1 -- xt mask2 ) AWAITING-BUILDS @ DEPTH 2 > AND IF 1 OR ELSE IMMEDIATE THEN ;

: BUILDS> ( xt mask "name" -- )
   FALSE AWAITING-BUILDS !  2>R :  POSTPONE CREATE  2R> SWAP COMPILE,  IF POSTPONE IMMEDIATE THEN ;
: NOW ( "name" -- ) : IMMEDIATE ;

END-LIBRARY

: VOCABULARY ( "name" -- ) VOCABULARY IMMEDIATE ;

\ Floats in the dictionary.

\ Word set: Floating-point common usage
: F, ( -- ) ( F: r -- ) FPOP , , , ;  \ Appends a float to the dictionary.

\ Word set: Floating-point
: FVARIABLE ( "name" -- ) /FLOAT BUFFER: ;  \ Defines a word that gives the address of a float, at first zero.
: FCONSTANT ( "name" -- ) ( F: r -- ) FPOP CREATE , , ,  DOES> F@ ;  \ Defines a word that gives r.

\ Most literals are round numbers, whose lowest cell need not be compiled.
: FLITERAL ( -- ) ( F: r -- )  \ Compiles r.
   FPOP ROT ?DUP IF  POSTPONE LITERAL POSTPONE 2LITERAL POSTPONE FPUSH
   ELSE  POSTPONE 2LITERAL POSTPONE FPUSH-SHORT  THEN ; COMPILING

| : FLOAT-FIELD ( offset1 size "name" -- offset2 ) CREATE SWAP ALIGNED DUP , +  DOES> @ + ;

\ Word set: Floating-point extensions
: FFIELD: ( offset1 "name" -- offset2 ) /FLOAT FLOAT-FIELD ;  \ Defines a structure's field for a float.
: SFFIELD: ( offset1 "name" -- offset2 ) 4 FLOAT-FIELD ;  \ Defines a field for an IEEE single.
: DFFIELD: ( offset1 "name" -- offset2 ) 8 FLOAT-FIELD ;  \ Defines a field for an IEEE double.
: FVALUE ( "name" -- ) ( F: r -- ) FPOP CREATE , , ,  DOES> F@ ;  \ Like FCONSTANT, but TO can change it.

\ An FVALUE is told from an FCONSTANT by its action.
FZERO | FVALUE AN-FVALUE
| : FVALUE? ( xt -- flag ) ACTION@ ['] AN-FVALUE ACTION@ = ;
HOST :NONAME ( xt -- flag ) ['] AN-FVALUE SAME-DOES? ; TARGET STANDS-IN-FOR FVALUE?

\ At build time a local has no token, and may hide a word that has.
| : LOCAL-NEXT? ( -- flag ) FALSE ;
HOST :NONAME ( -- flag ) >IN @  PARSE-NAME HOST-FIND-LOCAL DUP IF NIP THEN  SWAP >IN ! ; TARGET STANDS-IN-FOR LOCAL-NEXT?

| : FVALUE-NEXT? ( -- flag )
   LOCAL-NEXT? IF FALSE EXIT THEN
   >IN @  POSTPONE [DEFINED] DUP IF  DROP DUP >IN !  ' FVALUE?  THEN  SWAP >IN ! ;

: TO ( i*x "name" -- ) ( F: r | -- )  \ Also stores a float in an FVALUE.
   FVALUE-NEXT? 0= IF [ PREVIOUS ] POSTPONE TO [ ALSO INTERNALS ] EXIT THEN
   ' >BODY  STATE @ IF POSTPONE LITERAL POSTPONE F! ELSE F! THEN ; IMMEDIATE

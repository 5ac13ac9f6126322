\ Cells at odd addresses, which programs for 8-bit machines use freely, and a PDP-11 refuses.

\ Word set: fig-FORTH and Forth-83
CODE @ ( addr -- x )  \ Fetches a cell from any address, even on a PDP-11.
   T S ) MOV,  1 # T BIT,  EQ IF,  S ) T ) MOV,  NEXT,  THEN,
   S ) B T )+ MOV,  1 S I) B T ) MOV,  NEXT,
END-CODE
CODE ! ( x addr -- )  \ Stores a cell at any address.
   T S )+ MOV,  1 # T BIT,  EQ IF,  T ) S )+ MOV,  NEXT,  THEN,
   TT S )+ MOV,  T )+ B TT MOV,  TT SWAB,  T ) B TT MOV,  NEXT,
END-CODE

HOST
| : FETCH-ANY ( addr -- x ) DUP 1 AND IF DUP C@ SWAP 1+ C@ 8 LSHIFT OR ELSE @ THEN ;
| : STORE-ANY ( x addr -- ) DUP 1 AND IF 2DUP C! SWAP 8 RSHIFT SWAP 1+ C! ELSE ! THEN ;
TARGET
' FETCH-ANY DESCRIBES @
' STORE-ANY DESCRIBES !

: +! ( n addr -- ) DUP 1 AND IF TUCK [DIALECT] @ + SWAP [DIALECT] ! ELSE +! THEN ;  \ Adds to a cell at any address.
: 2@ ( addr -- x1 x2 ) DUP CELL+ [DIALECT] @ SWAP [DIALECT] @ ;  \ Fetches two cells from any address.
: 2! ( x1 x2 addr -- ) TUCK [DIALECT] ! CELL+ [DIALECT] ! ;  \ Stores two cells at any address.
: , ( x -- ) HERE 1 AND IF DUP C, 8 RSHIFT C, ELSE , THEN ;  \ Lays a cell, wherever HERE is.

\ A word may have laid a string of any length in the thread. The interpreter looks up the next name first.
| : ALIGN-THREAD ( -- ) STATE @ IF ALIGN THEN ;
:NONAME ( c-addr u -- head | 0 ) ALIGN-THREAD  [ ACTION-OF FIND-NAME COMPILE, ] ;  PATCHES-HOOK FIND-NAME
' ALIGN-THREAD PATCHES-HOST-HOOK BEFORE-NAME

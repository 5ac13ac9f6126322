\ The dictionary is one row of memory, whatever items the metacompiler sees in it.

\ case: table after marker
CREATE T MARKER M : GEN 3 2 1 ; GEN M , , ,
: MAIN T CELL+ @ . ;
\ main: 2

\ case: bytes after marker
CREATE T 1 C, MARKER M M 2 C,
: MAIN T 1+ C@ . ;
\ main: 2

\ case: dp back into table
CREATE T 2 CELLS ALLOT : A 7 ; HERE T DP ! A , 8 , DP !
: MAIN T @ . T CELL+ @ . ;
\ main: 7 8

\ case: here back into value
0 VALUE V 5 HERE 1 CELLS - !
: MAIN V . ;
\ main: 5

\ case: cells after value
: VALUES VALUE HERE 4 CELLS DUP ALLOT ERASE ; 1 VALUES V VARIABLE W 7 W !
: MAIN ['] V >BODY CELL+ 4 CELLS -1 FILL W @ . ;
\ main: 7

\ case: table after label
LABEL T END-CODE 1 , 2 , 3 ,
: MAIN T CELL+ @ . ;
\ main: 2

\ case: page aligned by org
HERE 255 + -256 AND ORG HERE 7 C, CONSTANT T
: MAIN T 255 AND . ;
\ main: 0

\ case: page aligned by allot
\ modes: no-rom
HERE NEGATE 255 AND ALLOT LABEL T 7 C, END-CODE
: MAIN T 255 AND . ;
\ main: 0

\ case: code falls through
\ on: pdp11
LABEL A S ) INC, END-CODE LABEL B S ) INC, NEXT, END-CODE CODE X A J, END-CODE
: MAIN 1 X . ;
\ main: 3

\ case: table after forget
\ on: pdp11
CREATE T 1 , : GEN 2 ; GEN FORGET GEN ,
: MAIN T CELL+ @ . ;
\ main: 2

\ case: what was forgotten is read before it is laid over
\ on: 8080
MARKER M VARIABLE X 5 X ! X M @ CONSTANT K
: MAIN K . ;
\ main: 5

\ case: code falls past a structure into the next label
\ on: 8080
LABEL A1 B INX, A XRA, NZ IF, NEXT, THEN, END-CODE LABEL A2 B INX, NEXT, END-CODE CODE X A1 JMP, END-CODE
: MAIN 1 X . ;
\ main: 3

\ case: a fixed address is left and the table goes on
\ on: pdp11
\ modes: no-rom
CREATE T 1 , HERE 30000 ORG 9 , ORG 2 ,
: MAIN T CELL+ @ . 30000 @ . ;
\ main: 2 9

\ case: ORG goes back from RAM into a thread
VARIABLE SLOT : A [ HERE CELL+ SLOT ! ] 5 ; HERE SLOT @ ORG 7 , ORG
: MAIN A . ;
\ main: 7

\ case: a head goes to RAM with its word
\ with: --rom 0:32K --ram 32K:16K
1 CONSTANT K HERE 2 , 1 CELLS - CONSTANT T  HERE T ORG 3 , ORG : A 4 ; : B 5 ;
\ type: K . T CELL+ @ . A . B .
\ prints: 3 2 4 5

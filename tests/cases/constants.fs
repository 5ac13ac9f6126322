\ A constant is a cell that old programs store into and build on.

\ case: store into constant
\ modes: no-rom
: VALUE CONSTANT ; : TO ' >BODY POSTPONE LITERAL POSTPONE ! ; IMMEDIATE 1 VALUE N
: MAIN 9 TO N 10 N + . ;
\ main: 19

\ case: store into constant while building
5 CONSTANT K : A 1 K + . ; 7 ' K >BODY !
: MAIN A ;
\ main: 8

\ case: does on constant
: 2CON CONSTANT , DOES> 2@ ; 1 2 2CON X
: MAIN X . . ;
\ main: 2 1

\ case: does at top level
CREATE T 10 , 20 , DOES> SWAP CELLS + @ ;
: MAIN 1 T . ;
\ main: 20

\ case: a constant is changed through its token at run time
\ on: 8080
5 CONSTANT K : SET ( n xt -- ) >BODY ! ;
: MAIN 7 ['] K SET K 1 + . ;
\ main: 8

\ case: a constant is changed by name at run time
\ on: pdp11
\ modes: no-rom
5 CONSTANT K
: MAIN S" 7 ' K >BODY !" EVALUATE K 1 + . ;
\ main: 8

\ case: a constant is given back and laid again
\ on: pdp11
5 CONSTANT K -1 CELLS ALLOT 7 , 8 ,
: MAIN K 1 + . ;
\ main: 8

\ case: the address after a constant is stepped back at run time
\ on: pdp10
5 CONSTANT K HERE CONSTANT P
: MAIN 7 P 1 CELLS - ! K 1 + . ;
\ main: 8

\ case: does on a value
\ on: 8080
: TWICE VALUE DOES> @ 2* ; 4 TWICE X
: MAIN X . ;
\ main: 8

\ case: a code field is copied from one word to another
\ on: 8080
5 CONSTANT K VARIABLE V 9 V ! : A V 1 + ; ' K ' V 3 MOVE A CONSTANT R
: MAIN R . A . ;
\ main: 10 10

\ case: a constant is changed at the prompt
\ with: --opt size
5 CONSTANT K : A 1 K + . ;
\ type: 7 ' K >BODY ! A
\ prints: 8

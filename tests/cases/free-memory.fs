\ Memory that belongs to no word.

\ case: work area above here
\ modes: no-rom
CREATE SRC 5 , : G, HERE 100 + 20000 ERASE SRC @ , ; CREATE T G,
: MAIN T @ . ;
\ main: 5

\ case: store above here
HERE 1000 + CONSTANT BUF 42 BUF !
: MAIN BUF @ . ;
\ main: 42

\ case: store at a number
\ on: pdp11
\ modes: no-rom
13000 CONSTANT BUF 42 BUF !
: MAIN BUF @ . ;
\ main: 42

\ case: store in high memory
\ on: 8080
\ modes: no-rom
$F000 CONSTANT BUF 42 BUF !
: MAIN BUF @ . ;
\ main: refused

\ case: store by a code word
\ on: pdp11
\ modes: no-rom
CODE POKE T S )+ MOV, T ) S )+ MOV, NEXT, END-CODE 42 40000 POKE
: MAIN 40000 @ . ;
\ main: 42

\ case: kept string
S" hello" 2CONSTANT G
: MAIN G TYPE ;
\ main: hello

\ case: kept pad
PAD CONSTANT BUF
: MAIN 42 BUF ! BUF @ . ;
\ main: 42

\ case: buffer sized by unused
\ modes: no-rom
UNUSED 2000 - CONSTANT SIZE CREATE B SIZE ALLOT
: MAIN 7 B SIZE + 1- C! B SIZE + 1- C@ . ;
\ main: 7

\ case: large buffer
\ modes: no-rom
CREATE BIG 20000 ALLOT 20000 ALLOT
: MAIN 1 BIG C! BIG C@ . ;
\ main: 1

\ case: each kept string has its own copy
\ on: pdp11
CREATE T S" one" , , S" two" , , S" six" , ,
: MAIN 3 0 DO T I 2* CELLS + 2@ TYPE LOOP ;
\ main: onetwosix

\ case: a store at here comes last
\ on: 8080
: MAIN HERE @ . ; 42 HERE !
\ main: 42

\ case: a store in pad comes last
\ on: pdp11
: MAIN PAD @ . ; 42 PAD !
\ main: 42

\ The defining words, and the directives that run while a definition is compiled.

| : ENTER ( code -- ) WORD  HERE  4 DP +!  LAST @ 2 / ,  LAST !  , ;

: CONSTANT ( n -- ) DO-CONSTANT ENTER , ;
: INTEGER ( n -- ) DO-INTEGER ENTER , ;
: SET ( n a -- ) ['] DO-SET @ ENTER , , ;
: FORGET ( -- ) WORD SEARCH  DUP ['] INTEGER < IF QUESTION THEN  DUP EARLIER LAST !  DP ! ;
: WHERE ( -- ) LAST @ COUNT 3 MIN TYPE SPACE ;

| : AHEAD, ( token -- a ) , HERE 0 , ;
| : RESOLVE ( a -- ) HERE SWAP ! ;

: IF ( -- a ) ['] (0BRANCH) AHEAD, ;                    1 PRECEDENCE
: ELSE ( a -- a' ) ['] (BRANCH) AHEAD, SWAP RESOLVE ;   1 PRECEDENCE
: THEN ( a -- ) RESOLVE ;                               1 PRECEDENCE
: BEGIN ( -- a ) HERE ;                                 1 PRECEDENCE
: END ( a -- ) ['] (0BRANCH) , , ;                      1 PRECEDENCE
: DO ( -- a ) ['] (DO) , HERE ;                         1 PRECEDENCE
: LOOP ( a -- ) ['] (LOOP) , , ;                        1 PRECEDENCE
: +LOOP ( a -- ) ['] (+LOOP) , , ;                      1 PRECEDENCE

\ Inside a definition it makes that a directive, and has the directives after it compiled.
: IMMEDIATE ( -- )
   LAST @ RANK 0= IF 40000 LAST @ 4 + +! THEN  STATE @ IF 2 STATE ! THEN ;  1 PRECEDENCE

: : ( -- ) DO-COLON ENTER  1 STATE ! ;
: ; ( -- ) ['] EXIT ,  0 STATE ! ;                      2 PRECEDENCE

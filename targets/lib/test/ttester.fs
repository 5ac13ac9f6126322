\ The words that test suites written for gforth expect. A failure prints its line, and is counted.

BEGIN-LIBRARY

\ Word set: Test suites
VARIABLE VERBOSE ( -- addr )  \ Whether TESTING prints its line.
VARIABLE #ERRORS ( -- addr )  \ Counts the failures.
VARIABLE ERROR-XT ( -- addr )  \ Holds the word that ERROR runs.

| 32 EQU MOST-RESULTS
| MOST-RESULTS CELLS BUFFER: RESULTS
| VARIABLE #RESULTS   | VARIABLE DEPTH-BEFORE

| : PUSHED ( -- n ) DEPTH DEPTH-BEFORE @ - ;
| : UNWIND ( i*x -- ) BEGIN PUSHED 0> WHILE DROP REPEAT  BEGIN PUSHED 0< WHILE 0 REPEAT ;
| : SAME-RESULTS? ( i*x -- flag ) TRUE #RESULTS @ 0 ?DO SWAP RESULTS I CELLS + @ = AND LOOP ;

: ERROR1 ( c-addr u -- ) CR TYPE SOURCE TYPE CR  1 #ERRORS +! ;  \ What ERROR does at first.
' ERROR1 ERROR-XT !
: ERROR ( c-addr u -- ) ERROR-XT @ EXECUTE ;  \ Reports a failure.

: T{ ( -- ) DEPTH DEPTH-BEFORE ! ;  \ Begins a test.
: -> ( i*x -- ) PUSHED DUP #RESULTS !  0 MAX MOST-RESULTS MIN 0 ?DO RESULTS I CELLS + ! LOOP UNWIND ;  \ Keeps its results.
: }T ( i*x -- )  \ Compares them with these.
   PUSHED #RESULTS @ <>  #RESULTS @ MOST-RESULTS U> OR IF UNWIND S" WRONG NUMBER OF RESULTS: " ERROR EXIT THEN
   SAME-RESULTS? 0= IF S" INCORRECT RESULT: " ERROR THEN ;
: TESTING ( "text" -- ) VERBOSE @ IF SOURCE TYPE CR THEN  POSTPONE \ ;  \ A comment on the tests that follow.

END-LIBRARY

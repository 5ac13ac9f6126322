\ The test words that gforth's suites expect. A failure prints its line, and is counted.

DECIMAL
VARIABLE #ERRORS   VARIABLE #TESTS
VARIABLE START-DEPTH   VARIABLE #RESULTS
CREATE RESULTS 32 CELLS ALLOT

: FAILED ( -- ) CR ." WRONG: " SOURCE TYPE CR  1 #ERRORS +! ;
: PUSHED ( -- n ) DEPTH START-DEPTH @ - ;

: { ( -- ) DEPTH START-DEPTH !  1 #TESTS +! ;
: -> ( i*x -- ) PUSHED DUP #RESULTS !  0 MAX 0 ?DO RESULTS I CELLS + ! LOOP ;
: } ( i*x -- )
   PUSHED #RESULTS @ <> IF FAILED  PUSHED 0 MAX 0 ?DO DROP LOOP EXIT THEN
   FALSE  #RESULTS @ 0 MAX 0 ?DO SWAP RESULTS I CELLS + @ <> OR LOOP  IF FAILED THEN ;
: T{ ( -- ) { ;
: }T ( i*x -- ) } ;
: TESTING ( "text" -- ) POSTPONE \ ;
: VERDICT ( -- ) DECIMAL CR #TESTS ? ." tests, " #ERRORS ? ." failed" CR ;

: D<> ( d1 d2 -- flag ) D= 0= ;
: D> ( d1 d2 -- flag ) 2SWAP D< ;
: D>= ( d1 d2 -- flag ) D< 0= ;
: D<= ( d1 d2 -- flag ) D> 0= ;

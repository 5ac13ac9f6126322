\ The words that `forthmeta test` adds to the kernel. They use Core alone, and leave the judging to
\ the host: each prints a report between two control-As, which is a letter and then numbers.

ALSO INTERNALS
| VARIABLE #TESTS  \ By this the metacompiler sees that a definition has run a test.
| VARIABLE START-DEPTH

\ Four bits to a letter, the lowest first. Neither BASE nor the buffer of <# is touched.
| : SEND ( x -- ) BEGIN DUP 15 AND [CHAR] a + EMIT  4 RSHIFT DUP 0= UNTIL DROP  32 EMIT ;

\ Sends the base, how many cells the test has pushed, and those cells from the top down.
| : REPORT ( i*x char -- )
   1 EMIT EMIT  BASE @ SEND  DEPTH START-DEPTH @ - SEND
   BEGIN DEPTH START-DEPTH @ > WHILE SEND REPEAT  1 EMIT
   BEGIN DEPTH START-DEPTH @ < WHILE 0 REPEAT ;

\ Word set: Testing
: T{ ( -- ) 1 #TESTS +!  DEPTH START-DEPTH !  [CHAR] T REPORT ;  \ Begins a test.
: -> ( i*x -- ) [CHAR] A REPORT ;  \ Notes the results. The expected ones follow.
: }T ( i*x -- ) [CHAR] E REPORT ;  \ Ends a test, which passes if the results are as expected.
: TESTING ( "text" -- ) SOURCE >IN ! DROP ;  \ A heading for tests, to the end of the line.
PREVIOUS

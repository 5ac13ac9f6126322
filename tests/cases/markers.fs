\ The metacompiler's own state.

\ case: guarded definition
[UNDEFINED] FORWARD [IF] : FORWARD 1 . ; [THEN]
: MAIN FORWARD ;
\ main: 1

\ case: marker reopens a forward
FORWARD X
: MAIN X ; MARKER M : X 1 . ; M
\ main: refused

\ case: marker undoes a library
MARKER M REQUIRE numbers.fs M
: MAIN S" 12 3 +" EVALUATE . ;
\ main: 15

\ case: a directive is not found by name
\ on: 8080
: KNOWN? BL WORD FIND NIP ; KNOWN? EQU 0= [IF] : EQU 1 . ; [THEN]
: MAIN EQU ;
\ main: 1

\ case: a reopened forward is defined again
\ on: pdp11
FORWARD X
: MAIN X ; MARKER M : X 1 . ; M : Y ; : X 2 . ;
\ main: 2

\ case: a deferred word goes back to what it was
\ on: pdp10
DEFER D : A 1 . ; ' A IS D MARKER M : B 2 . ; ' B IS D M
: MAIN D ;
\ main: 1

\ case: a forgotten token is kept
\ on: pdp11
\ says: case.fs:4:34: warning: X holds the address of something that is forgotten
MARKER M : A 1 ; ' A M  CONSTANT X

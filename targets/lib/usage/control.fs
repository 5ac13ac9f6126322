\ More control structures. Each compiles standard words in line, so native code can be made of it.
\ Fetched when a source needs it.

REQUIRE comparisons.fs
BEGIN-LIBRARY  BEGIN-THREADED

SHORT-HEADS? [IF]  \ A short head could not tell it from ENDOF.
   HEADLESS ENDIF
[THEN]

\ Word set: Common usage
: ENDIF ( C: orig -- ) POSTPONE THEN ; COMPILING  \ THEN.
: ?DUP-IF ( C: -- orig ) POSTPONE ?DUP POSTPONE IF ; COMPILING  \ ?DUP IF.
: ?DUP-0=-IF ( C: -- orig ) POSTPONE ?DUP POSTPONE 0= POSTPONE IF ; COMPILING  \ ?DUP 0= IF.
: ?EXIT ( compiled: x -- ) POSTPONE IF POSTPONE EXIT POSTPONE THEN ; COMPILING  \ Exits unless x is zero.
: ?LEAVE ( compiled: x -- ) POSTPONE IF POSTPONE LEAVE POSTPONE THEN ; COMPILING  \ Leaves unless x is zero.
: BUT ( C: x1 x2 -- x2 x1 ) 1 CS-ROLL ; COMPILING  \ Swaps the two innermost open structures.
: YET ( C: dest -- dest dest ) 0 CS-PICK ; COMPILING  \ Copies the innermost BEGIN.

: RDROP ( R: x -- ) POSTPONE R> POSTPONE DROP ; COMPILING  \ Drops a cell from the return stack.
: 2RDROP ( R: x1 x2 -- ) POSTPONE 2R> POSTPONE 2DROP ; COMPILING  \ Drops two.
: I' ( compiled: -- n ) POSTPONE 2R@ POSTPONE DROP ; COMPILING  \ The limit of the innermost loop.
: K ( compiled: -- n )  \ The index of the third loop from the inside.
   POSTPONE 2R> POSTPONE J POSTPONE -ROT POSTPONE 2>R ; COMPILING

\ Compiles a ?DO whose start is first brought to its limit, if xt finds it on the wrong side.
| : BOUNDED-DO, ( xt -- do-sys ) POSTPONE OVER COMPILE, POSTPONE ?DO ;

: +DO ( C: -- do-sys ) ['] MIN BOUNDED-DO, ; COMPILING  \ DO, if the start is less than the limit.
: U+DO ( C: -- do-sys ) ['] UMIN BOUNDED-DO, ; COMPILING  \ The same, unsigned.
: -DO ( C: -- do-sys ) ['] MAX BOUNDED-DO, ; COMPILING  \ DO, if the start is greater than the limit.
: U-DO ( C: -- do-sys ) ['] UMAX BOUNDED-DO, ; COMPILING  \ The same, unsigned.

\ +LOOP would run a round with the index at the limit, so the step that gets there is made longer.
| : STEP-DOWN ( u limit index -- n ) SWAP - OVER = - NEGATE ;

: -LOOP ( C: do-sys -- )  \ Subtracts u from the index, and ends before that reaches the limit.
   POSTPONE 2R@ POSTPONE STEP-DOWN POSTPONE +LOOP ; COMPILING

: FOR ( C: -- do-sys )  \ Takes u, and runs up to NEXT u+1 times, with I from u down to 0.
   0 POSTPONE LITERAL POSTPONE SWAP POSTPONE DO ; COMPILING
: NEXT ( C: do-sys -- ) -1 POSTPONE LITERAL POSTPONE +LOOP ; COMPILING  \ Ends a FOR loop.

END-THREADED  END-LIBRARY

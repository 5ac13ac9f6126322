\ The loops of 1979. They run at least once, end when the index reaches or passes the limit as a signed
\ number, and keep the index on top of the return stack.

| : STEPPED ( limit index n -- limit index' done? ) DUP >R +  2DUP >  R> 0< = ;
| : STEP-LOOP, ( dest xt -- ) POSTPONE 2R> POSTPONE ROT COMPILE,  POSTPONE UNTIL POSTPONE 2DROP ;

\ Word set: Forth-79
: DO ( C: -- dest ) POSTPONE BEGIN POSTPONE 2>R ; COMPILING  \ Begins a counted loop, which runs at least once.
: LOOP ( C: dest -- )  \ Adds 1 to the index, and repeats while that is less than the limit.
   POSTPONE 2R> POSTPONE 1+  POSTPONE 2DUP POSTPONE > POSTPONE 0=  POSTPONE UNTIL POSTPONE 2DROP ; COMPILING
: +LOOP ( C: dest -- )  \ Adds n to the index, and repeats until that passes the limit.
   ['] STEPPED STEP-LOOP, ; COMPILING
| : I, ( -- ) POSTPONE R@ ;
: I ( -- n ) I, ; COMPILING  \ The index of the innermost loop.

| : UNDER-LOOP, ( xt -- ) POSTPONE 2R> EXECUTE POSTPONE -ROT POSTPONE 2>R ;
| : J, ( -- ) ['] I, UNDER-LOOP, ;
: J ( -- n ) J, ; COMPILING  \ The index of the loop around the innermost.

\ Sets the limit to the index, so that this round is the last.
: LEAVE ( -- ) POSTPONE 2R> POSTPONE NIP POSTPONE DUP POSTPONE 2>R ; COMPILING

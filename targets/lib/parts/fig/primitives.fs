\ fig-FORTH's comparisons, for which true is 1, and the words that its threads are made of.

[TARGET] pdp11 [IF] INCLUDE pdp11.fs [THEN]
[TARGET] 8080 [IF] INCLUDE 8080.fs [THEN]
[TARGET] pdp10 [IF] INCLUDE pdp10.fs [THEN]

\ Word set: fig-FORTH
\ Word: 0= ( x -- flag ) 1 if x is zero.
\ Word: 0< ( n -- flag ) 1 if n is negative.
\ Word: = ( x1 x2 -- flag ) 1 if the two are equal.
\ Word: < ( n1 n2 -- flag ) 1 if n1 is less than n2.
\ Word: > ( n1 n2 -- flag ) 1 if n1 is greater than n2.
\ Word: U< ( u1 u2 -- flag ) 1 if u1 is less than u2, as unsigned numbers.
\ Word: BRANCH ( -- ) Adds the cell that follows it in a thread to that cell's address, and goes on there.
\ Word: 0BRANCH ( x -- ) Like BRANCH if x is zero.
\ Word: (LOOP) ( -- ) What LOOP compiles, before the distance to go back.
\ Word: (+LOOP) ( n -- ) What +LOOP compiles, before the distance to go back.
\ Word: LEAVE ( -- ) Sets a loop's limit to its index, so that this round is the last.

HOST
:NONAME 0= NEGATE ;  DESCRIBES 0=
:NONAME 0< NEGATE ;  DESCRIBES 0<
:NONAME = NEGATE ;   DESCRIBES =
:NONAME < NEGATE ;   DESCRIBES <
:NONAME > NEGATE ;   DESCRIBES >
:NONAME U< NEGATE ;  DESCRIBES U<

\ The others in steps, for native code. A branch to the first step stands for the one that the thread gives.
\ A loop goes by the sign of index - limit, so its range may span the address 32768.
:NONAME BEGIN AGAIN ;  DIALECT' BRANCH SAME-STEPS
:NONAME BEGIN UNTIL ;  DIALECT' 0BRANCH SAME-STEPS
:NONAME BEGIN  R> 1+ DUP R@ -  SWAP >R  0< 0= UNTIL  2R> 2DROP ;  DIALECT' (LOOP) SAME-STEPS
:NONAME BEGIN  R> OVER + DUP R@ -  SWAP >R  SWAP 0< IF NEGATE THEN  0< 0= UNTIL  2R> 2DROP ;
DIALECT' (+LOOP) SAME-STEPS
:NONAME 2R> NIP DUP 2>R ;  DIALECT' LEAVE SAME-STEPS

\ And in Forth, for build time, where that is quicker than the emulator.
| : GO-ON ( addr jump? -- addr' ) IF DUP @ + ELSE CELL+ THEN ;
:NONAME R> TRUE GO-ON >R ;  DIALECT' BRANCH STAND-IN!
:NONAME R> SWAP 0= GO-ON >R ;  DIALECT' 0BRANCH STAND-IN!
:NONAME R>  R> 1+ DUP R@ - 0<  DUP IF SWAP >R ELSE NIP R> DROP THEN  GO-ON >R ;  DIALECT' (LOOP) STAND-IN!
:NONAME R> SWAP  R> OVER + DUP R@ -  ROT ?NEGATE 0<  DUP IF SWAP >R ELSE NIP R> DROP THEN  GO-ON >R ;
DIALECT' (+LOOP) STAND-IN!
:NONAME R>  2R> NIP DUP 2>R  >R ;  DIALECT' LEAVE STAND-IN!
TARGET

' (LIT) KNOWN-AS LIT ( -- x )  \ Gives the cell that follows it in a thread.
' ONLY-COMPILED WHEN-INTERPRETED
' 2>R KNOWN-AS (DO) ( limit index -- )  \ What DO compiles.
' ONLY-COMPILED WHEN-INTERPRETED
' (DOES>) KNOWN-AS (;CODE) ( -- )  \ Gives the newest word the code that follows it in a thread, and returns.
' ONLY-COMPILED WHEN-INTERPRETED
' EXIT KNOWN-AS EXIT ( -- )  \ Another name for ;S
' ;S WHEN-INTERPRETED
' EXIT KNOWN-AS ;S ( -- )  \ Returns from a definition. Outside one it ends the screen.
' ;S WHEN-INTERPRETED
' >R KNOWN-AS >R ( x -- )  \ Moves a cell to the return stack. A screen may use it too.
' PARK WHEN-INTERPRETED
' R> KNOWN-AS R> ( -- x )  \ Takes a cell from the return stack.
' UNPARK WHEN-INTERPRETED
' R@ KNOWN-AS R ( -- x )  \ Copies the top of the return stack.
' PARKED@ WHEN-INTERPRETED

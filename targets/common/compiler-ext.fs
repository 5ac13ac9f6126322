\ The compiler's extensions.

-21 MESSAGE" deferred word not set"
-32 MESSAGE" wrong kind of word"

| : (UNSET) ( -- ) -21 THROW ;

\ Word set: Core extensions
: UNUSED ( -- u ) CEILING HERE - ;  \ How many address units of data space are left.
: :NONAME ( -- xt ) BEGIN-WORD BEGIN-CODE  HERE BEGIN-COLON ;  \ Begins a definition that has no name.
: ?DO ( C: -- do-sys )  \ Like DO, but skips the loop if the limit equals the index.
   POSTPONE (?DO) OPEN-LOOP LEAVE, LOOP-START ; COMPILING
: [COMPILE] ( "name" -- ) ' , ; COMPILING  \ Compiles a word even if it is immediate.
: VALUE ( x "name" -- ) DO-VALUE DEFINE-CELL ;  \ Defines a word that gives x, until TO changes it.
: DEFER ( "name" -- ) ['] (UNSET) DO-DEFER DEFINE-CELL ;  \ Defines a word whose action IS sets.

\ Applies a word to the body of another, now or when the open definition runs.
| : ACCESS ( xt accessor -- ) SWAP >BODY  STATE @ IF POSTPONE LITERAL , ELSE SWAP EXECUTE THEN ;

| 0. 2VALUE A-2VALUE
| : STORER ( xt -- accessor )
   ACTION@  DUP ['] A-2VALUE ACTION@ = IF DROP ['] 2! EXIT THEN
   DUP DO-VALUE <> SWAP DO-DEFER <> AND -32 ?THROW  ['] ! ;

: TO ( x "name" -- ) ' DUP STORER ACCESS ; IMMEDIATE  \ Changes a VALUE, or with two cells a 2VALUE.
: IS ( xt "name" -- ) POSTPONE TO ; IMMEDIATE  \ Sets the action of a deferred word.
: ACTION-OF ( "name" -- xt )  \ The action of a deferred word.
   '  DUP ACTION@ DO-DEFER <> -32 ?THROW  ['] @ ACCESS ; IMMEDIATE

\ Word set: Tools extensions
: CS-PICK ( C: dest ... u -- dest ... dest )  \ Copies control-flow entry u to the top.
   2* 1+ DUP >R PICK R> PICK OPENED ;
: CS-ROLL ( C: orig ... u -- ... orig ) 2* 1+ DUP >R ROLL R> ROLL ;  \ Moves control-flow entry u to the top.

\ Word set: System
: COMPILE-ONLY ( -- ) LATEST @ SET-COMPILE-ONLY ;  \ Makes the newest word an error outside definitions.

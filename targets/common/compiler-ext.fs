\ The compiler's extensions.

-21 MESSAGE" deferred word not set"
-32 MESSAGE" wrong kind of word"

| : (UNSET) ( -- ) -21 THROW ;

\ Word set: Core extensions
: UNUSED ( -- u ) CEILING HERE - ;
: :NONAME ( -- xt ) BEGIN-WORD BEGIN-CODE  HERE BEGIN-COLON ;
: ?DO ( C: -- do-sys ) POSTPONE (?DO) OPEN-LOOP LEAVE, LOOP-START ; COMPILING
: [COMPILE] ( "name" -- ) ' , ; COMPILING
: VALUE ( x "name" -- ) DO-VALUE DEFINE-CELL ;
: DEFER ( "name" -- ) ['] (UNSET) DO-DEFER DEFINE-CELL ;

\ Applies a word to the body of another, now or when the open definition runs.
| : ACCESS ( xt accessor -- ) SWAP >BODY  STATE @ IF POSTPONE LITERAL , ELSE SWAP EXECUTE THEN ;

| 0. 2VALUE A-2VALUE
| : STORER ( xt -- accessor )
   ACTION@  DUP ['] A-2VALUE ACTION@ = IF DROP ['] 2! EXIT THEN
   DUP DO-VALUE <> SWAP DO-DEFER <> AND -32 ?THROW  ['] ! ;

: TO ( x "name" -- ) ' DUP STORER ACCESS ; IMMEDIATE
: IS ( xt "name" -- ) POSTPONE TO ; IMMEDIATE
: ACTION-OF ( "name" -- xt ) '  DUP ACTION@ DO-DEFER <> -32 ?THROW  ['] @ ACCESS ; IMMEDIATE

\ Word set: Tools extensions
: CS-PICK ( C: dest ... u -- dest ... dest ) 2* 1+ DUP >R PICK R> PICK OPENED ;
: CS-ROLL ( C: orig ... u -- ... orig ) 2* 1+ DUP >R ROLL R> ROLL ;

\ Word set: System
: COMPILE-ONLY ( -- ) LATEST @ SET-COMPILE-ONLY ;  \ Makes the newest word an error outside definitions.

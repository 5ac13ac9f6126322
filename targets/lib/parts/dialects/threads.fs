\ What the old dialects share in laying threads. Their control structures lay real cells, at build time
\ too, because their programs add structures of their own that work on those cells.

REQUIRE ../building.fs  REQUIRE ../patches.fs  REQUIRE ../stack-addresses.fs
BEGIN-LIBRARY  OPT-SIZE

\ In a library a name has the kernel's meaning. These reach the meaning that the dialect has given it.
HOST
| : DIALECT' ( "name" -- xt ) PARSE-NAME FORTH-WORDLIST SEARCH-WORDLIST 0= ABORT" the dialect lacks this word" ;
| : [DIALECT'] ( "name" -- ) DIALECT' POSTPONE LITERAL ; IMMEDIATE
| : [DIALECT] ( "name" -- ) DIALECT' COMPILE, ; IMMEDIATE

\ Says in Forth what a word in machine code does, for build time and for native code.
| : DESCRIBES ( xt "name" -- ) DIALECT' 2DUP STAND-IN! SAME-STEPS ;
TARGET

| : ?THREADED ( -- ) ;
HOST :NONAME ( -- ) LAYS-THREAD? 0= ABORT" a HOST word or a macro has no thread for this to lay cells in" ;
TARGET STANDS-IN-FOR ?THREADED

| : THREAD-HERE ( -- addr ) ?THREADED ALIGN HERE ;
| : TOKEN, ( xt -- ) ?THREADED ALIGN , ;
| : COMPILE-INLINE ( -- ) R> DUP CELL+ >R @ TOKEN, ;

\ A word may step its return address over a string of any length. Where a cell must be aligned, such a
\ word rounds the address up before it returns. It is told by a >R that follows an R> too many.
1 ALIGNED 1 > [IF]
   | VARIABLE RETURN-DEPTH
   | VARIABLE STEPS-RETURN
   | : ALIGN-RETURN ( -- ) R> R> ALIGNED >R >R ;  ' ALIGN-REAL-RETURN STANDS-IN-FOR ALIGN-RETURN
   | : BEGIN-WATCH ( -- ) 0 RETURN-DEPTH !  FALSE STEPS-RETURN ! ;
   | : WATCH ( xt -- xt )
      DUP ['] R> = RETURN-DEPTH +!
      DUP ['] >R = IF  RETURN-DEPTH @ 0< IF TRUE STEPS-RETURN ! THEN  1 RETURN-DEPTH +!  THEN
      DUP ['] EXIT = STEPS-RETURN @ AND IF POSTPONE ALIGN-RETURN THEN ;
[ELSE]
   | : BEGIN-WATCH ( -- ) ;
   | : WATCH ( xt -- xt ) ;
[THEN]

\ Whether the newest word can be found. It is hidden by being left out of its thread.
| : SHOWN? ( -- flag ) ITS-THREAD @ DUP IF @ LATEST @ = THEN ;
| : SHOW-NEWEST ( -- ) REVEAL ;
| : HIDE-NEWEST ( -- ) SHOWN? IF LATEST @ OLDER ITS-THREAD @ ! THEN ;
' LATEST-SHOWN? STANDS-IN-FOR SHOWN?
' SHOW-LATEST STANDS-IN-FOR SHOW-NEWEST
HOST :NONAME ( -- ) LATEST @ DUP IF OLDER THEN HIDE-LATEST ; TARGET STANDS-IN-FOR HIDE-NEWEST

\ Where the stack stood when the definition began, or 0 if that was not noted.
| VARIABLE STACK-MARK
| : MARK-STACK ( -- ) SP@ STACK-MARK ! ;
| : STACK-MOVED? ( -- flag ) SP@ STACK-MARK @ <> ;
| : LEFT-UNBALANCED? ( -- flag ) STACK-MOVED?  STACK-MARK @ 0<> AND  0 STACK-MARK ! ;

\ Taking HERE tells the metacompiler to leave the thread as it is laid, for programs that read it.
| : BEGIN-THREAD ( -- ) HERE DROP  BEGIN-WATCH MARK-STACK ;

\ A thread may also have been begun by ] in the body of another kind of word.
| : CLOSE-THREAD ( -- ) POSTPONE ; ;
HOST :NONAME ( -- ) DEFINITION-OPEN? IF READ-BACK POSTPONE ; ELSE POSTPONE EXIT POSTPONE [ SHOW-LATEST THEN ;
TARGET STANDS-IN-FOR CLOSE-THREAD
| : END-THREAD ( -- ) ['] EXIT WATCH DROP  CLOSE-THREAD BEGIN-WATCH ;

| : CLEAR-STACK ( i*x -- ) STACK-BOTTOM @ SP! ;

\ Interprets the rest of the input.
| : INTERPRET-REST ( i*x -- j*x ) INTERPRET ;  ' INTERPRET-BUFFER STANDS-IN-FOR INTERPRET-REST

HOST
:NONAME ( -- ) 0 STACK-MARK !  [ ACTION-OF FINISH COMPILE, ] ; PATCHES-HOST-HOOK FINISH
TARGET

OPT-DEFAULT  END-LIBRARY

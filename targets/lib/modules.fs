\ Schorre's modules: INTERNAL words, then EXTERNAL ones that use them, and MODULE, which hides the first.

BEGIN-LIBRARY

SHORT-HEADS? [IF]  \ A short link cannot be changed, so the name is made one that nobody would type.
   | : PASS-OVER ( newer head -- head ) NIP  $7FFF OVER ! ;
[ELSE]
   | : PASS-OVER ( newer head -- newer ) @ OVER ! ;
[THEN]

\ A thread's cell serves as the link of a head that is newer than all.
| : HIDE-IN ( from to thread -- from to )
   DUP @ BEGIN ?DUP WHILE
      DUP OLDER >R  DUP 4 PICK 4 PICK WITHIN IF PASS-OVER ELSE NIP THEN  R>
   REPEAT DROP ;

\ Word set: Modules
: INTERNAL ( -- x1 x2 ) HERE GET-CURRENT ;  \ Begins a module, with the words that only it may use.
: EXTERNAL ( x1 x2 -- x1 x3 x2 ) HERE SWAP ;  \ Begins the words that a module offers.
: MODULE ( x1 x3 x2 -- )  \ Ends a module, and hides its internal words.
   CELL+ CELL+ [ #THREADS CELLS ] LITERAL BOUNDS DO I HIDE-IN CELL +LOOP 2DROP ;

\ At build time the internal words get no heads at all.
HOST
:NONAME ( -- mark dropped? ) WORD-MARK HEADS-DROPPED? DROP-HEADS ;                   STANDS-IN-FOR INTERNAL
:NONAME ( mark1 dropped? -- mark1 mark2 0 ) 0= IF COMPILE-HEADS THEN WORD-MARK 0 ;  STANDS-IN-FOR EXTERNAL
:NONAME ( mark1 mark2 0 -- ) DROP HIDE-BETWEEN ;                                    STANDS-IN-FOR MODULE
TARGET

END-LIBRARY

\ Loops outside definitions. They read their text again, so at the prompt they must fit one line.
\ Fetched when a source needs it.

BEGIN-LIBRARY  BEGIN-THREADED

\ A loop is its limit and index, then what SAVE-INPUT gave with its count first.
| 8 CELLS EQU /TEXT-LOOP   | 4 EQU MOST-TEXT-LOOPS
| MOST-TEXT-LOOPS /TEXT-LOOP * BUFFER: TEXT-LOOPS
| VARIABLE #TEXT-LOOPS

| : TEXT-LOOP ( -- addr ) #TEXT-LOOPS @ 1-  DUP 0< -22 ?THROW  /TEXT-LOOP * TEXT-LOOPS + ;
| : SAVED-TEXT ( -- addr ) TEXT-LOOP CELL+ CELL+ ;
| : OPEN-TEXT-LOOP ( limit index -- )
   #TEXT-LOOPS @ MOST-TEXT-LOOPS = ABORT" loops are nested too deep"  1 #TEXT-LOOPS +!  TEXT-LOOP 2!
   SAVE-INPUT  SAVED-TEXT OVER 1+ CELLS BOUNDS DO I ! CELL +LOOP ;
| : READ-AGAIN ( -- )
   SAVED-TEXT DUP DUP @ CELLS + DO I @ CELL NEGATE +LOOP  RESTORE-INPUT ABORT" the loop's text is gone" ;
| : CLOSE-TEXT-LOOP ( done? -- ) IF TEXT-LOOP DROP  -1 #TEXT-LOOPS +! ELSE READ-AGAIN THEN ;
| : BEFORE-LIMIT? ( -- flag ) TEXT-LOOP 2@ SWAP - 0< ;

| : AMONG? ( c-addr1 u1 c-addr2 u2 -- flag )  \ Whether a name is one of a list. Each of those ends with ].
   BEGIN DUP WHILE
      2DUP S" ]" SEARCH DROP 1 /STRING 2>R  R@ - 2OVER SAME-NAME? IF 2R> 2DROP 2DROP TRUE EXIT THEN  2R>
   REPEAT NIP NIP NIP ;
| : LOOP-NESTING ( c-addr u -- -1 | 0 | 1 )
   2DUP S" [LOOP][+LOOP][NEXT][UNTIL][REPEAT][AGAIN]" AMONG?  -ROT S" [DO][?DO][FOR][BEGIN]" AMONG? - ;
| : SKIP-TEXT-LOOP ( "text" -- ) 1 BEGIN NEXT-NAME LOOP-NESTING + ?DUP 0= UNTIL ;

\ Word set: Common usage
: [DO] ( limit index -- ) OPEN-TEXT-LOOP ; IMMEDIATE  \ DO, for the text up to [LOOP].
: [?DO] ( limit index -- ) 2DUP = IF 2DROP SKIP-TEXT-LOOP ELSE OPEN-TEXT-LOOP THEN ; IMMEDIATE  \ ?DO, likewise.
: [I] ( -- n ) TEXT-LOOP @ ?LITERAL ; IMMEDIATE  \ Its index.
: [+LOOP] ( n -- ) BEFORE-LIMIT?  SWAP TEXT-LOOP +!  BEFORE-LIMIT? <> CLOSE-TEXT-LOOP ; IMMEDIATE  \ +LOOP, for [DO].
: [LOOP] ( -- ) 1 POSTPONE [+LOOP] ; IMMEDIATE  \ LOOP, for [DO].
: [FOR] ( u -- ) 0 SWAP OPEN-TEXT-LOOP ; IMMEDIATE  \ FOR, for the text up to [NEXT].
: [NEXT] ( -- ) -1 POSTPONE [+LOOP] ; IMMEDIATE  \ NEXT, for [FOR].
: [BEGIN] ( -- ) 0 0 OPEN-TEXT-LOOP ; IMMEDIATE  \ BEGIN, for the text up to [UNTIL].
: [UNTIL] ( x -- ) CLOSE-TEXT-LOOP ; IMMEDIATE  \ UNTIL, for [BEGIN].
: [WHILE] ( x -- ) 0= IF TRUE CLOSE-TEXT-LOOP SKIP-TEXT-LOOP THEN ; IMMEDIATE  \ WHILE, for [BEGIN].
: [REPEAT] ( -- ) READ-AGAIN ; IMMEDIATE  \ REPEAT, for [BEGIN].
: [AGAIN] ( -- ) READ-AGAIN ; IMMEDIATE  \ AGAIN, for [BEGIN].

END-THREADED  END-LIBRARY

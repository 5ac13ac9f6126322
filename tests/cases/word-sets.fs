\ What the tests in tests/libraries cannot show of the standard's other word sets.

\ case: locals work in every kind of image
: FIB {: N :} N 2 < IF N EXIT THEN N 1- RECURSE N 2 - RECURSE + ;
: SUM {: N | TOTAL :} N 0 DO I { X } X X * TOTAL + TO TOTAL LOOP TOTAL ;
: RISKY {: A :} A THROW ;
: SAFE {: A :} A ['] RISKY CATCH NIP A + ;
: SCALER CREATE , DOES> @ {: N FACTOR :} N FACTOR * ;  3 SCALER TRIPLE
: LATE 0 3 0 DO I { X } X + LOOP ;
: MAIN 10 FIB . 4 SUM . 5 SAFE . 7 TRIPLE . LATE . ;
\ main: 55 14 10 21 3

\ case: each task has its own locals
\ on: 8080
\ with: tasks.fs --opt size
TASK OTHER
: COUNTING {: N :} 2 0 DO N . PAUSE LOOP ;
\ type: :NONAME 7 COUNTING ; OTHER ACTIVATE 1 COUNTING
\ prints: 1 7 1 7

\ case: an error at the prompt ends the locals
\ on: pdp11
\ with: locals.fs --opt size
\ type: : BAD {: DUP :} NOTHING ;
\ prints: NOTHING ? undefined word
\ type: 4 DUP + . GET-ORDER .
\ prints: 8 2

\ case: a definition with locals cannot drop its return address
\ on: pdp11
\ with: --opt size
: X {: A :} R> DROP ;
\ fails: cannot get at its return address

\ case: a definition with locals may execute a token, though another word leaves two callers
\ on: pdp11
: LEAVE-TWO R> DROP R> DROP ;  ' LEAVE-TWO CONSTANT ESCAPE
: TWICE {: XT :} XT EXECUTE XT EXECUTE ;
: MAIN 3 ['] 2* TWICE . ;
\ main: 12

\ case: a local has no token
\ on: pdp11
\ with: --opt size
: X {: A :} ['] A ;
\ fails: A is a local

\ case: what is allocated at build time is there at the start
: NODE ( next x -- node ) 2 CELLS ALLOCATE THROW  DUP >R 2! R> ;
: NODES ( n -- node ) 0 SWAP 0 DO I NODE LOOP ;
100 NODES CONSTANT HEAD
: MAIN 0 HEAD 5000 NODE BEGIN ?DUP WHILE  DUP 2@ ROT FREE THROW  ROT + SWAP  REPEAT . ;
\ main: 9950

\ case: the heap gives its memory back to the dictionary
\ with: memory-allocation.fs --opt size
: ALL ( -- block ) 0 BEGIN 500 ALLOCATE 0= WHILE TUCK ! REPEAT DROP ;
: NONE ( block -- ) BEGIN ?DUP WHILE DUP @ SWAP FREE THROW REPEAT ;
\ type: UNUSED ALL UNUSED 510 U< . NONE UNUSED = .
\ prints: -1 -1  ok
\ type: UNUSED 1 RSHIFT DUP ALLOCATE THROW 7 OVER ! SWAP DUP 2/ + RESIZE . ?
\ prints: 0 7  ok

\ case: SEE shows structures and kinds of word
\ with: see.fs --opt size
: BUILT DUP IF 1 + ELSE BASE @ THEN . ;
\ type: : TYPED 0 DO I 3 = IF LEAVE THEN LOOP BEGIN DUP WHILE ." x" REPEAT ; IMMEDIATE
\ type: SEE BUILT SEE TYPED SEE BL SEE 2CONSTANT SEE DUP
\ prints: : BUILT DUP IF 1 + ELSE BASE @ THEN . ;
\ prints: : TYPED 0 DO I 3 = IF LEAVE THEN LOOP BEGIN DUP WHILE S" x" TYPE REPEAT
\ prints: ; IMMEDIATE
\ prints: 32 CONSTANT BL
\ prints: : 2CONSTANT CREATE , , DOES> 2@ ;
\ prints: CODE DUP

\ case: name tokens and synonyms work while a turnkey image is built
\ on: 8080
WORDLIST CONSTANT SOME  SOME SET-CURRENT  : SEVEN 7 ;  FORTH-WORDLIST SET-CURRENT
:NONAME NAME>INTERPRET FALSE ; SOME TRAVERSE-WORDLIST CONSTANT ACTION
SYNONYM PUSH >R
: MAIN ACTION PUSH R> EXECUTE . ;
\ main: 7

\ case: special keys, and the screen
\ on: pdp11
\ with: facility.fs --opt size
: KEYS EKEY K-UP = . EKEY K-F5 = . EKEY K-LEFT K-CTRL-MASK OR = . EKEY . EKEY . ;
\ type: HEX 10 4 AT-XY DECIMAL KEYS
\ type: ^[[A^[[15~^[[1;5D^[x
\ prints: [5;17H-1 -1 -1 27 120

\ case: TO finds a local that hides a word, with floating point loaded
\ on: pdp11
\ with: standard.fs
\ modes: plain
1E FVALUE X
: MAIN 0 0 {: SWAP X :} 3 TO SWAP  4 TO X  SWAP . X . ;
\ main: 3 4

\ case: no key is waiting at build time
\ with: --opt size
KEY? . EKEY? .
\ prints: 0 0

\ case: an exception has its message until it is forgotten
\ on: 8080
\ with: --opt size
S" out of cheese" EXCEPTION CONSTANT CHEESE
\ type: MARKER GONE  S" out of wine" EXCEPTION THROW
\ prints: THROW ? out of wine
\ type: GONE  HERE 99 ERASE  CHEESE THROW
\ prints: THROW ? out of cheese

\ case: numbers of 32 bits are octets in memory
\ on: pdp10
\ with: --opt size
-2 PAD L!  PAD C@ .  PAD UL@ .  PAD SL@ .
\ prints: 254 4294967294 -2

\ case: (BYE) ends a source
\ on: 8080
\ with: --opt size
1 . 0 (BYE) NONSENSE
\ prints: 1

\ case: (BYE) with a status fails the build
\ on: 8080
\ with: --opt size
1 (BYE)
\ fails: a status of failure

\ case: the stacks' pointers work at build time and on the target
: HEIGHT ( -- n ) SP@ SP0 @ - ABS CELL / ;
: UNWIND ( -- ) RP@ 1 >R 2 >R RP! ;
: MAIN 7 HEIGHT 8 HEIGHT NIP SWAP - .  UNWIND . ;
MAIN
\ with: --opt size
\ type: MAIN
\ prints: 2 7
\ prints: 2 7  ok

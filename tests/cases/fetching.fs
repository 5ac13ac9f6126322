\ Words that a source uses without loading their library.

\ case: words of several libraries are fetched, and named
\ on: 8080
: MAIN CELL ALLOCATE THROW {: P :} P ON  P @ 0 <= . ;
\ type: MAIN
\ prints: -1  ok
\ says: fetched locals.fs, memory-allocation.fs, usage/cells.fs, usage/comparisons.fs

\ case: a word is fetched wherever it is wanted
\ modes: plain rom-speed
CREATE TABLE 1 , 2 2+ , ' >= , 9 ,
: ELSEWHERE POSTPONE ENDIF ; IMMEDIATE
VOCABULARY OTHER  ALSO OTHER DEFINITIONS  HEX
: LATE S" 10 11 UMIN" EVALUATE ;  LATE CONSTANT SIXTEEN
DECIMAL FORTH DEFINITIONS
: MAIN TABLE 2@ . .  TABLE 3 CELLS + ?  1 1 TABLE 2 CELLS + @ EXECUTE IF [ OTHER ] SIXTEEN [ FORTH ] . ELSEWHERE ;
\ main: 1 4 9 16

\ case: the source's own definitions win, and its conditions do not see the library
\ on: pdp10
\ with: --opt size
: BEFORE 1 2 <= ;
[UNDEFINED] >= [IF] : >= 2DROP 7 ; [THEN]
: <= 2DROP 8 ;
BEFORE .  1 2 >= .  1 2 <= .  BL WORD UMAX FIND NIP .
\ prints: -1 7 8 0
\ type: 1 2 <= .
\ prints: 8  ok

\ case: numbers come before the names of a library
\ on: pdp10
\ with: --opt size
1 2 HEX. DROP  HEX DEC. DECIMAL D.
\ prints: $2 3564

\ case: what is printed appears once, with the addresses of the last pass
\ on: pdp11
\ with: --opt size
.( [) HERE DUP U.  1 2 <= DROP  100 ALLOCATE 2DROP  .( ]) CONSTANT THEN-HERE
\ prints: [
\ prints: ]
\ type: THEN-HERE ' THEN-HERE U< .
\ prints: -1  ok

\ case: a library that is fetched and then named is loaded once
\ on: pdp11
\ with: --opt size
7 SEED !  [DEFINED] RND .  INCLUDE random.fs  [DEFINED] RND .  SEED ?
\ prints: 0 -1 7

\ case: a source that catches an undefined word is left alone
\ on: 8080
\ with: --opt size
S" ALLOCATE" ' EVALUATE CATCH . 2DROP
\ prints: -13

\ case: skipped text may hold gforth's conditions
\ on: 8080
\ with: --opt size
0 [IF] [IFDEF] X 1 [THEN] 2 [ELSE] 3 [ENDIF] .
\ prints: 3

\ case: gforth's numbers, and DOES> outside a definition
\ on: pdp11
\ modes: plain entry rom-speed
CREATE PRIMES 2 , 3 , 5 , DOES> SWAP CELLS + @ ;
: MAIN 2 PRIMES .  0x10 . &10 . 12.34 D. ;
\ main: 5 16 10 1234

\ case: a float literal fetches floating point
\ on: pdp10
\ modes: plain entry
: HALF { F: X -- r } X 0.5E0 F* ;
: MAIN 7E HALF 1E F+ 2E F* F>D D. ;
\ main: 9

\ case: a dialect is not fetched
\ on: 8080
\ with: --opt size
: X <BUILDS ;
\ fails: undefined word <BUILDS

\ case: a library that does not fit is blamed on the word that wanted it
\ on: pdp11
\ with: --opt size --memory 16K
: X SEE ;
\ fails: the image outgrows memory
\ says: : X SEE ;
\ says: that is with what this word needs from the libraries

\ case: a library that the kernel cannot bear is blamed on the word that wanted it
\ on: pdp11
\ with: kernel-core.fs --opt size
: X SEE ;
\ fails: undefined word SEE
\ says: its library cannot be loaded

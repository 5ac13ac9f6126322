\ The compiler of Forth-83, as F83 has it. A structure leaves a true flag and an address, and a branch holds
\ the address to go to. Counted loops are the kernel's own, since they have kept their meaning of 1983.

\ Word set: Forth-83
' (LIT) KNOWN-AS (LIT) ( -- x )  \ Gives the cell that follows it in a thread.
' ONLY-COMPILED WHEN-INTERPRETED
' (S") KNOWN-AS (") ( -- c-addr u )  \ Gives the counted string that follows it in a thread.
' ONLY-COMPILED WHEN-INTERPRETED
' (BRANCH) KNOWN-AS BRANCH ( -- )  \ Goes on at the address that follows it in a thread.
' ONLY-COMPILED WHEN-INTERPRETED
' (0BRANCH) KNOWN-AS ?BRANCH ( x -- )  \ Like BRANCH if x is zero.
' ONLY-COMPILED WHEN-INTERPRETED
' EXIT KNOWN-AS EXIT ( -- )  \ Returns from a definition. Outside one it ends the screen.
' ;S WHEN-INTERPRETED
' EXIT KNOWN-AS UNNEST ( -- )  \ What a semicolon compiles.
' ONLY-COMPILED WHEN-INTERPRETED
' >R KNOWN-AS >R ( x -- )  \ Moves a cell to the return stack. A screen may use it too.
' PARK WHEN-INTERPRETED
' R> KNOWN-AS R> ( -- x )  \ Takes a cell from the return stack.
' UNPARK WHEN-INTERPRETED
' R@ KNOWN-AS R@ ( -- x )  \ Copies the top of the return stack.
' PARKED@ WHEN-INTERPRETED

: >MARK ( -- addr ) THREAD-HERE 0 , ;  \ Lays a cell for the address of a forward branch.
: >RESOLVE ( addr -- ) THREAD-HERE SWAP ! ;  \ Makes that branch come here.
: <MARK ( -- addr ) THREAD-HERE ;  \ The place for a backward branch to come to.
: <RESOLVE ( addr -- ) , ;  \ Lays the address of that place.

: ?CONDITION ( flag -- ) 0= -22 ?THROW ;  \ An error unless the flag is true.

\ The kernel's structures have a small number on top, where these have an address.
| : ?MARKED ( flag addr -- addr ) DEPTH 2 < -22 ?THROW  SWAP 0= OVER ENDOF-TAG U> 0= OR -22 ?THROW ;
: ?>MARK ( -- true addr ) TRUE >MARK ;  \ Like >MARK, with a flag to check.
: ?>RESOLVE ( true addr -- ) ?MARKED >RESOLVE ;  \ Like >RESOLVE, and checks the flag.
: ?<MARK ( -- true addr ) TRUE <MARK ;  \ Like <MARK, with a flag to check.
: ?<RESOLVE ( true addr -- ) ?MARKED <RESOLVE ;  \ Like <RESOLVE, and checks the flag.

: IF ( C: -- true addr ) ['] (0BRANCH) TOKEN, ?>MARK ; COMPILING  \ Runs what follows if a flag is not zero.
: THEN ( C: true addr -- ) ?>RESOLVE ; COMPILING  \ Ends an IF.
: ELSE ( C: true addr1 -- true addr2 )  \ Begins the other part.
   ?MARKED >R  ['] (BRANCH) TOKEN, ?>MARK  R> >RESOLVE ; COMPILING
: BEGIN ( C: -- true addr ) ?<MARK ; COMPILING  \ Begins a loop.
: UNTIL ( C: true addr -- ) ['] (0BRANCH) TOKEN, ?<RESOLVE ; COMPILING  \ Goes back to BEGIN if a flag is zero.
: END ( C: true addr -- ) [DIALECT] UNTIL ; COMPILING  \ Another name for UNTIL.
: AGAIN ( C: true addr -- ) ['] (BRANCH) TOKEN, ?<RESOLVE ; COMPILING  \ Goes back to BEGIN.
: WHILE ( C: -- true addr ) [DIALECT] IF ; COMPILING  \ Leaves the loop if a flag is zero.
: REPEAT ( C: true addr1 true addr2 -- ) ?MARKED >R [DIALECT] AGAIN R> >RESOLVE ; COMPILING  \ Ends such a loop.
: ?LEAVE ( flag -- ) POSTPONE IF POSTPONE LEAVE POSTPONE THEN ; COMPILING  \ Leaves a counted loop if the flag is true.
: K ( -- n ) POSTPONE 2R> POSTPONE J POSTPONE -ROT POSTPONE 2>R ; COMPILING  \ The index of the third loop out.

' STACK-MARK KNOWN-AS CSP ( -- addr )  \ Holds what SP@ gave when the definition began.
: !CSP ( -- ) MARK-STACK ;  \ Notes in CSP where the stack stands.
: ?CSP ( -- ) STACK-MOVED? -22 ?THROW ;  \ An error unless the stack stands where CSP says.

: HIDE ( -- ) HIDE-NEWEST ;  \ Hides the newest word.
: REVEAL ( -- ) SHOW-NEWEST ;  \ Lets the newest word be found.
: RECURSIVE ( -- ) SHOW-NEWEST ; IMMEDIATE  \ Lets a definition call itself by its name.

: : ( "name" -- ) GET-CURRENT SEARCH-FIRST  : BEGIN-THREAD ;  \ Also has the current vocabulary searched first.
: ; ( -- ) LEFT-UNBALANCED? -22 ?THROW  END-THREAD ; COMPILING  \ The stack must be as it was at the colon.
[TARGET] pdp11 [IF]  \ A colon definition has a shorter code field than the word that it will become.
: DOES> ( -- ) POSTPONE CHARS POSTPONE DOES> ; COMPILING  \ A word may run it on itself, and has then one cell of body.
[THEN]

: ' ( "name" -- xt ) NEXT-MEANING ;  \ A word's token, as a thread holds it.
: ['] ( "name" -- ) NEXT-MEANING POSTPONE LITERAL ; COMPILING  \ Compiles a word's token as a number.
: [COMPILE] ( "name" -- ) NEXT-MEANING COMPILE, ; COMPILING  \ Compiles a word, even if it is immediate.
' COMPILE-INLINE KNOWN-AS COMPILE ( -- )  \ Compiles the token that follows it in a thread.
' ONLY-COMPILED WHEN-INTERPRETED
: DLITERAL ( d -- ) POSTPONE 2LITERAL ; COMPILING  \ Compiles a double number.
: ASCII ( "name" -- char ) CHAR ?LITERAL ; IMMEDIATE  \ The first character of a word. In a definition it is compiled.
: CONTROL ( "name" -- char ) CHAR 31 AND ?LITERAL ; IMMEDIATE  \ The same, with the control key held.
: ," ( "text" -- ) QUOTED STRING, ;  \ Lays a counted string.
: " ( "text" -- c-addr u ) POSTPONE S" ; IMMEDIATE  \ A string. In a definition it is compiled.

: IS ( x "name" -- )  \ Stores into the body of a deferred word, a constant or a variable.
   NEXT-MEANING >PARAMETERS  STATE @ IF POSTPONE LITERAL POSTPONE ! ELSE ! THEN ; IMMEDIATE

\ Defines a word ( i*x u -- j*x ) that runs word u of the n that follow, up to a semicolon. With no n, u is not checked.
: CASE: ( n "name" -- )
   DEPTH 0= IF -1 THEN  CREATE ,  HIDE MARK-STACK ]
   DOES> 2DUP @ U< 0= ABORT" subscript out of range"  SWAP 1+ CELLS + @ EXECUTE ;

\ Defines a word ( x -- u ) that tells which of the n cells laid after it is x, or gives n.
: ASSOCIATIVE: ( n "name" -- )
   CREATE ,  DOES> DUP @ -ROT  DUP @ 0 ?DO  CELL+ 2DUP @ = IF ROT DROP I -ROT LEAVE THEN  LOOP 2DROP ;

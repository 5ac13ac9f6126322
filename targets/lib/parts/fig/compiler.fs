\ fig-FORTH's defining words and control structures. A structure leaves an address and a number that tells
\ its kind, and a branch holds a distance. Programs add structures of their own by those rules.

| 1 EQU BEGIN-PAIR
| 2 EQU IF-PAIR
| 3 EQU DO-PAIR
| 4 EQU WHILE-PAIR

\ CREATE made a hidden word, which SMUDGE then showed. Here it is shown at once, and that SMUDGE does nothing.
| VARIABLE AWAITS-SMUDGE
| : NAMED ( -- ) KEEP-SPELLING NOTE-PATTERN  FALSE AWAITS-SMUDGE ! ;
| : HIDES-NEXT? ( -- flag ) SHOWN? AWAITS-SMUDGE @ 0= AND  FALSE AWAITS-SMUDGE ! ;

\ Word set: fig-FORTH
: SMUDGE ( -- ) HIDES-NEXT? IF HIDE-NEWEST ELSE SHOW-NEWEST THEN ;  \ Hides the newest word, or shows it again.
: CREATE ( "name" -- ) CREATE NAMED  TRUE AWAITS-SMUDGE ! ;  \ Defines a word that gives its parameter field.
: <BUILDS ( "name" -- ) CREATE NAMED ;  \ Begins a word that DOES> will give an action.
: VARIABLE ( x "name" -- ) CREATE NAMED , ;  \ Defines a variable, with its first value.
: CONSTANT ( x "name" -- ) CONSTANT NAMED ;  \ Defines a word that gives x, until a store into its parameter field.
: VOCABULARY ( "name" -- )  \ Defines a vocabulary that goes on into CURRENT.
   WORDLIST DUP , GET-CURRENT ,  CREATE NAMED ,  DOES> @ MAKE-CONTEXT ;

| 128 EQU /USER-AREA
| /USER-AREA BUFFER: USER-AREA
: USER ( u "name" -- )  \ Defines a variable at an offset below 128 in the user area, where the system keeps nothing.
   DUP [ /USER-AREA CELL - ] LITERAL U> -11 ?THROW  CREATE NAMED ,  DOES> @ USER-AREA + ;

: ] ( -- ) ]  $C0 STATE ! ;  \ Starts compiling. STATE is then above the length byte of any word that is not immediate.
: : ( "name" -- ) GET-CURRENT MAKE-CONTEXT  : NAMED  [DIALECT] ] BEGIN-THREAD ;  \ Also makes CURRENT the CONTEXT.
: ; ( -- )  \ Ends a definition, and does SMUDGE. The stack must be as it was at the colon.
   LEFT-UNBALANCED? 20 ?ERROR  HIDES-NEXT?  END-THREAD  IF HIDE-NEWEST THEN ; COMPILING

\ An assembler stores its vocabulary into the fifth or the sixth cell of this thread.
[UNDEFINED] RESIDENT-ASSEMBLER [IF]
' ;CODE
: ;CODE ( -- )  \ Like DOES>, with the children's action in the machine code that is laid next.
   ?CSP POSTPONE (DOES>) POSTPONE [ SMUDGE NOOP ; COMPILING
DIALECT' ;CODE STAND-IN!
[THEN]

' COMPILE-INLINE KNOWN-AS COMPILE ( -- )  \ Compiles the token that follows it in a thread.
' ONLY-COMPILED WHEN-INTERPRETED
: [COMPILE] ( "name" -- ) NEXT-MEANING COMPILE, ; COMPILING  \ Compiles a word, even if it is immediate.
: LITERAL ( x -- x | ) ?LITERAL ; IMMEDIATE  \ Compiles a number. Outside a definition it does nothing.
: DLITERAL ( d -- d | ) STATE @ IF POSTPONE 2LITERAL THEN ; IMMEDIATE  \ The same for a double number.
: ASCII ( "name" -- char ) CHAR ?LITERAL ; IMMEDIATE  \ The first character of a word. In a definition it is compiled.

| : FORWARD, ( xt -- addr pair ) TOKEN, HERE 0 ,  IF-PAIR ;
| : ARRIVE ( addr -- ) THREAD-HERE OVER - SWAP ! ;

: BACK ( addr -- ) HERE - , ;  \ Lays the distance from here back to an address.
| : BACKWARD, ( addr pair wanted xt -- ) >R ?PAIRS R> TOKEN, BACK ;

: IF ( C: -- addr 2 ) ['] 0BRANCH FORWARD, ; COMPILING  \ Runs what follows if a flag is not zero.
: ENDIF ( C: addr 2 -- ) IF-PAIR ?PAIRS ARRIVE ; COMPILING  \ Ends an IF.
: THEN ( C: addr 2 -- ) POSTPONE ENDIF ; COMPILING  \ Another name for ENDIF.
: ELSE ( C: addr1 2 -- addr2 2 )  \ Begins the other part.
   IF-PAIR ?PAIRS  [DIALECT'] BRANCH FORWARD, ROT ARRIVE ; COMPILING
: BEGIN ( C: -- addr 1 ) THREAD-HERE BEGIN-PAIR ; COMPILING  \ Begins a loop.
: UNTIL ( C: addr 1 -- ) BEGIN-PAIR ['] 0BRANCH BACKWARD, ; COMPILING  \ Goes back to BEGIN if a flag is zero.
: END ( C: addr 1 -- ) [DIALECT] UNTIL ; COMPILING  \ Another name for UNTIL.
: AGAIN ( C: addr 1 -- ) BEGIN-PAIR [DIALECT'] BRANCH BACKWARD, ; COMPILING  \ Goes back to BEGIN.
: WHILE ( C: -- addr 4 ) [DIALECT] IF DROP WHILE-PAIR ; COMPILING  \ Leaves the loop if a flag is zero.
: REPEAT ( C: addr1 1 addr2 4 -- ) WHILE-PAIR ?PAIRS >R [DIALECT] AGAIN R> ARRIVE ; COMPILING  \ Ends such a loop.
: DO ( C: -- addr 3 ) POSTPONE 2>R THREAD-HERE DO-PAIR ; COMPILING  \ Begins a counted loop, which runs at least once.
: LOOP ( C: addr 3 -- ) DO-PAIR [DIALECT'] (LOOP) BACKWARD, ; COMPILING  \ Repeats until the index reaches the limit.
: +LOOP ( C: addr 3 -- )  \ Adds n to the index, and repeats until that reaches or passes the limit, either way.
   DO-PAIR [DIALECT'] (+LOOP) BACKWARD, ; COMPILING

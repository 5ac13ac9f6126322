\ Defining words, and compiling calls, numbers and strings.

\ Word set: Core
VARIABLE STATE ( -- addr )  \ Holds true while compiling.

| VARIABLE LATEST      \ The newest head.
| VARIABLE LATEST-XT
| VARIABLE ITS-THREAD  \ Where that head is still to be linked, or 0.
| VARIABLE UNFINISHED  \ Where the word being defined begins, or 0. An error gives its room back.
| VARIABLE #OPEN       \ How many control structures are open.
| VARIABLE LEAVES      \ A chain of the branches out of the innermost loop, or -1 outside any.

| : BEGIN-WORD ( -- ) ALIGN HERE UNFINISHED !  0 ITS-THREAD ! ;
| : BEGIN-CODE ( -- ) ALIGN HERE LATEST-XT ! ;
| : HEADER ( "name" -- )
   NEED-NAME  DUP LENGTH-BITS > -19 ?THROW
   BEGIN-WORD  CURRENT @ HEAD, ITS-THREAD ! LATEST !  BEGIN-CODE ;
| : REVEAL ( -- ) ITS-THREAD @ IF LATEST @ ITS-THREAD @ ! THEN  0 UNFINISHED ! ;
| : DEFINE-CELL ( x action "name" -- ) HEADER FIELD, , REVEAL ;
| : ?CLOSED ( -- ) #OPEN @ 0<> -22 ?THROW ;

\ Word set: Core extensions
: COMPILE, ( xt -- ) , ;  \ Compiles a call of xt.

\ Word set: Common usage
SHORT-HEADS? [IF]  \ A short head could not tell it from COMPARE.
   HEADLESS COMPILE
[THEN]
: COMPILE ( -- ) R> DUP CELL+ >R @ , ; COMPILE-ONLY  \ Compiles the word that follows it.

\ Word set: Core
: [ ( -- ) 0 STATE ! ; IMMEDIATE  \ Stops compiling.
: ] ( -- ) -1 STATE ! ;  \ Starts compiling.

| : BEGIN-COLON ( -- ) COLON,  0 #OPEN !  -1 LEAVES !  ] ;
| : (DOES>) ( -- ) R> LATEST-XT @ ACTION! ;

: : ( "name" -- ) HEADER BEGIN-COLON ;  \ Begins a definition.
: ; ( -- ) ?CLOSED  POSTPONE EXIT  REVEAL  POSTPONE [ ; COMPILING  \ Ends a definition.
: DOES> ( -- )  \ Gives the newest word the action that follows, on its body's address.
   ?CLOSED  POSTPONE (DOES>) DOES, ; COMPILING
: IMMEDIATE ( -- ) LATEST @ SET-IMMEDIATE ;  \ Makes the newest word run even inside definitions.
: CREATE ( "name" -- ) HEADER DO-CREATE FIELD, REVEAL ;  \ Defines a word that gives the address of the data after it.
: VARIABLE ( "name" -- ) 0 DO-CREATE DEFINE-CELL ;  \ Defines a word that gives the address of a cell, set to zero.
: CONSTANT ( x "name" -- ) DO-CONSTANT DEFINE-CELL ;  \ Defines a word that gives x.
: RECURSE ( -- ) LATEST-XT @ , ; COMPILING  \ Compiles a call of the word being defined.
: LITERAL ( x -- ) POSTPONE (LIT) , ; COMPILING  \ Compiles x as a number.
: ['] ( "name" -- ) ' POSTPONE LITERAL ; COMPILING  \ Compiles a word's execution token as a number.
: [CHAR] ( "name" -- ) CHAR POSTPONE LITERAL ; COMPILING  \ Compiles the name's first character as a number.
: POSTPONE ( "name" -- )  \ Puts off what the word does when it is compiled until this definition runs.
   PARSE-HEAD FOUND 0< IF [ ' COMPILE ] LITERAL , THEN , ; COMPILING

\ Word set: String
: SLITERAL ( c-addr u -- ) POSTPONE (S") STRING, ; COMPILING  \ Compiles a copy of the string.

| FORWARD KEEP-STRING
| : QUOTED ( "text" -- c-addr u ) [CHAR] " PARSE ;
| : STRING-LITERAL ( c-addr1 u -- c-addr2 u | ) STATE @ IF POSTPONE SLITERAL ELSE KEEP-STRING THEN ;

\ Word set: Core
: S" ( "text" -- c-addr u | ) QUOTED STRING-LITERAL ; IMMEDIATE  \ The text up to a quote, as a string.
: ." ( "text" -- )  \ Prints the text up to a quote.
   QUOTED STATE @ IF POSTPONE SLITERAL POSTPONE TYPE ELSE TYPE THEN ; IMMEDIATE
: ABORT" ( "text" -- )  \ Compiles a test: if the top cell is not zero, throws -2 with the text as message.
   POSTPONE S" POSTPONE (ABORT") ; COMPILING

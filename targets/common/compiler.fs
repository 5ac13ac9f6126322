\ Defining words, and compiling calls, numbers and strings.

\ Word set: Core
VARIABLE STATE ( -- addr )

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
: COMPILE, ( xt -- ) , ;

\ Word set: Common usage
SHORT-HEADS? [IF]  \ A short head could not tell it from COMPARE.
   HEADLESS COMPILE
[THEN]
: COMPILE ( -- ) R> DUP CELL+ >R @ , ; COMPILE-ONLY  \ Compiles the word that follows it.

\ Word set: Core
: [ ( -- ) 0 STATE ! ; IMMEDIATE
: ] ( -- ) -1 STATE ! ;

| : BEGIN-COLON ( -- ) COLON,  0 #OPEN !  -1 LEAVES !  ] ;
| : (DOES>) ( -- ) R> LATEST-XT @ ACTION! ;

: : ( "name" -- ) HEADER BEGIN-COLON ;
: ; ( -- ) ?CLOSED  POSTPONE EXIT  REVEAL  POSTPONE [ ; COMPILING
: DOES> ( -- ) ?CLOSED  POSTPONE (DOES>) DOES, ; COMPILING
: IMMEDIATE ( -- ) LATEST @ SET-IMMEDIATE ;
: CREATE ( "name" -- ) HEADER DO-CREATE FIELD, REVEAL ;
: VARIABLE ( "name" -- ) 0 DO-CREATE DEFINE-CELL ;
: CONSTANT ( x "name" -- ) DO-CONSTANT DEFINE-CELL ;
: RECURSE ( -- ) LATEST-XT @ , ; COMPILING
: LITERAL ( x -- ) POSTPONE (LIT) , ; COMPILING
: ['] ( "name" -- ) ' POSTPONE LITERAL ; COMPILING
: [CHAR] ( "name" -- ) CHAR POSTPONE LITERAL ; COMPILING
: POSTPONE ( "name" -- ) PARSE-HEAD FOUND 0< IF [ ' COMPILE ] LITERAL , THEN , ; COMPILING

\ Word set: String
: SLITERAL ( c-addr u -- ) POSTPONE (S") STRING, ; COMPILING

| FORWARD KEEP-STRING
| : QUOTED ( "text" -- c-addr u ) [CHAR] " PARSE ;
| : STRING-LITERAL ( c-addr1 u -- c-addr2 u | ) STATE @ IF POSTPONE SLITERAL ELSE KEEP-STRING THEN ;

\ Word set: Core
: S" ( "text" -- c-addr u | ) QUOTED STRING-LITERAL ; IMMEDIATE
: ." ( "text" -- ) QUOTED STATE @ IF POSTPONE SLITERAL POSTPONE TYPE ELSE TYPE THEN ; IMMEDIATE
: ABORT" ( "text" -- ) POSTPONE S" POSTPONE (ABORT") ; COMPILING

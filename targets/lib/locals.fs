\ The Locals word set, and gforth's braces.
\ Fetched when a source needs it.

REQUIRE parts/code-fields.fs  REQUIRE parts/patches.fs
BEGIN-LIBRARY  BEGIN-THREADED

INCLUDE-TARGET locals.fs
INCLUDE parts/frames.fs

CDATA  HERE ATTRIBUTES @ ,  S" #LOCALS" STRING,  1 , MOST-LOCALS ,  IDATA  ATTRIBUTES PATCH!

\ The type of a local is how many cells it takes, a word that makes its value of those cells, and
\ one that does the reverse. Either word may be 0.
CDATA
| CREATE CELL-LOCAL    1 , 0 , 0 ,
| CREATE DOUBLE-LOCAL  2 , 0 , 0 ,
IDATA

| : CONVERSION, ( addr -- ) @ ?DUP IF COMPILE, THEN ;
| : FETCH-LOCAL, ( slot type -- ) TUCK @ BOUNDS DO I SLOT@, LOOP  CELL+ CONVERSION, ;
| : STORE-LOCAL, ( slot type -- ) DUP CELL+ CELL+ CONVERSION,  @ OVER + 1- DO I SLOT!, -1 +LOOP ;
| : CLEAR-LOCAL, ( slot type -- ) @ BOUNDS DO 0 POSTPONE LITERAL I SLOT!, LOOP ;
| : DECLARE-LOCAL ( c-addr u type -- slot type )
   DUP @ NEW-SLOTS SWAP  2DUP 2>R ['] FETCH-LOCAL, NAME-LOCAL 2R> ;

\ Reading a declaration.

| : SPELLED? ( c-addr1 u1 c-addr2 u2 -- c-addr1 u1 flag ) 2OVER SAME-NAME? ;

\ In other systems' braces a backslash stands for the bar. It is a comment if the list does not end on its line.
| : BACKSLASH-BAR ( c-addr1 u1 -- c-addr2 u2 )
   S" \" SPELLED? IF UNPARSED S"  }" SEARCH NIP NIP IF 2DROP S" |" THEN THEN ;
| : NEXT-IN-LIST ( "name" -- c-addr u )
   BEGIN NEXT-NAME BACKSLASH-BAR
      S" \" SPELLED? IF POSTPONE \ ELSE S" (" SPELLED? IF POSTPONE ( ELSE EXIT THEN THEN
   2DROP AGAIN ;
| : CLOSER? ( c-addr u -- c-addr u flag ) S" :}" SPELLED? >R  S" }" SPELLED? R> OR ;
| : LIST-END? ( c-addr u -- c-addr u flag ) CLOSER? >R  S" --" SPELLED? >R  S" |" SPELLED? R> OR R> OR ;

\ The type of a float is looked up by name, so that only a program that has one needs floating point.
| : TYPED-NAME ( c-addr1 u1 -- c-addr2 u2 type )
   DUP 2 = IF  OVER 1+ C@ [CHAR] ^ = IF
      OVER C@ UPPER DUP [CHAR] C [CHAR] G WITHIN SWAP [CHAR] W = OR ABORT" a local has no address"
   THEN THEN
   S" W:" SPELLED? >R  S" C:" SPELLED? R> OR IF 2DROP NEXT-IN-LIST CELL-LOCAL EXIT THEN
   S" D:" SPELLED? IF 2DROP NEXT-IN-LIST DOUBLE-LOCAL EXIT THEN
   S" F:" SPELLED? IF 2DROP NEXT-IN-LIST S" FLOAT-LOCAL" EVALUATE EXIT THEN  CELL-LOCAL ;

\ The last name takes the top of the stack, so its store is compiled first. Gives what ended the list.
| : ARGUMENTS, ( "names" -- c-addr u )
   0 >R BEGIN NEXT-IN-LIST LIST-END? 0= WHILE  TYPED-NAME DECLARE-LOCAL  R> 1+ >R  REPEAT
   R> 0 ?DO 2SWAP STORE-LOCAL, LOOP ;
| : VALUES, ( "names" -- c-addr u ) BEGIN NEXT-IN-LIST LIST-END? 0= WHILE TYPED-NAME DECLARE-LOCAL CLEAR-LOCAL, REPEAT ;
| : DECLARATION, ( "text" -- )
   ARGUMENTS,  S" |" SPELLED? IF 2DROP VALUES, THEN  BEGIN CLOSER? 0= WHILE 2DROP NEXT-NAME REPEAT 2DROP ;

\ Word set: Locals
: (LOCAL) ( c-addr u -- )  \ Declares a local that takes the top of the stack. A length of 0 ends a row of them.
   DUP IF CELL-LOCAL DECLARE-LOCAL STORE-LOCAL, ELSE 2DROP THEN ;

\ Word set: Locals extensions
: {: ( "text" -- ) DECLARATION, ; COMPILING  \ Declares locals: {: arguments | values -- comment :}.
: LOCALS| ( "names" -- )  \ Declares locals up to |. The first takes the top of the stack.
   BEGIN NEXT-IN-LIST S" |" SPELLED? 0= WHILE (LOCAL) REPEAT 2DROP ; COMPILING

\ Word set: Common usage
: { ( "text" -- ) DECLARATION, ; COMPILING  \ The same as {:, up to }. D: or F: before a name gives its type.

\ Word set: Core extensions
ALSO FORTH
: TO ( x "name" -- )
   >IN @ PARSE-NAME FIND-LOCAL ?DUP IF ROT DROP STORE-LOCAL, ELSE >IN ! POSTPONE TO THEN ; IMMEDIATE
PREVIOUS

END-THREADED  END-LIBRARY

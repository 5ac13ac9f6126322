\ Words for writing words that compile.
\ Fetched when a source needs it.

REQUIRE conversion.fs
BEGIN-LIBRARY  BEGIN-THREADED

| : LITERAL-LATER, ( x -- ) POSTPONE LITERAL  ['] LITERAL COMPILE, ;
| : NUMBER-LATER, ( n -1 | d +n -- ) 0> IF SWAP LITERAL-LATER, THEN LITERAL-LATER, ;
| : NAME-LATER, ( offset -- ) >IN !  POSTPONE POSTPONE ;
| : KNOWN? ( offset -- flag ) >IN !  POSTPONE [DEFINED] ;
| : REMARK? ( c-addr u -- flag ) 1 =  SWAP C@ DUP [CHAR] ( = SWAP [CHAR] \ = OR  AND ;

\ Postpones the name that has just been parsed.
| : LATER, ( c-addr u -- )
   OVER SOURCE DROP - >R
   2DUP REMARK? IF R> >IN !  2DROP ' EXECUTE EXIT THEN
   R@ KNOWN? IF 2DROP 0 ELSE SNUMBER? THEN  ?DUP IF NUMBER-LATER, ELSE R@ NAME-LATER, THEN  R> DROP ;

\ Word set: Common usage
: ]] ( "text" -- )  \ Postpones each word and number up to [[.
   BEGIN NEXT-NAME 2DUP S" [[" COMPARE WHILE LATER, REPEAT 2DROP ; COMPILING
: [[ ( -- ) -22 THROW ; COMPILING  \ Ends what ]] began.
: ]L ( x -- ) ] POSTPONE LITERAL ;  \ ] LITERAL.

END-THREADED  END-LIBRARY

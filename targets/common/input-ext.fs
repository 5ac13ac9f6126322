\ Moving about in the input, and skipping parts of it.

\ Word set: Core extensions
: SOURCE-ID ( -- 0 | -1 | file ) 'SOURCE-ID @ ;  \ Tells the input: 0 the console or a screen, -1 a string, else a file.

[DEFINED] BLOCK [IF]
: REFILL ( -- flag )  \ Reads the next line or screen, and tells whether there was one.
   BLK @ IF 1 BLK +!  0 >IN !  TRUE EXIT THEN  SOURCE-ID IF NEXT-LINE ELSE PROMPT QUERY TRUE THEN ;
: SAVE-INPUT ( -- x1 x2 x3 3 ) 'SOURCE CELL+ @  BLK @ >IN @ 3 ;  \ Notes the place in the input.
: RESTORE-INPUT ( x1 x2 x3 3 -- flag )  \ Goes back to a noted place. True means that it could not.
   DROP ROT 'SOURCE CELL+ @ <>  DUP IF NIP NIP ELSE -ROT >IN ! BLK ! THEN ;
[ELSE]
: REFILL ( -- flag ) SOURCE-ID 0= DUP IF >R PROMPT QUERY R> THEN ;
: SAVE-INPUT ( -- x1 x2 2 ) SOURCE DROP >IN @ 2 ;
: RESTORE-INPUT ( x1 x2 2 -- flag ) DROP SWAP SOURCE DROP <>  DUP IF NIP ELSE SWAP >IN ! THEN ;
[THEN]

| : NEXT-NAME ( "name" -- c-addr u ) BEGIN PARSE-NAME DUP 0= WHILE 2DROP REFILL 0= -22 ?THROW REPEAT ;

| : NESTED ( depth1 c-addr u -- depth2 )
   2DUP S" [IF]" SAME-NAME? IF 2DROP 1+ EXIT THEN
   2DUP S" [ELSE]" SAME-NAME? IF 2DROP DUP 1 = + EXIT THEN
   S" [THEN]" SAME-NAME? + ;

\ Word set: Tools extensions
: [ELSE] ( "text" -- ) 1 BEGIN NEXT-NAME NESTED ?DUP 0= UNTIL ; IMMEDIATE  \ Skips to the matching [THEN].
: [IF] ( flag "text" -- )  \ If the flag is false, skips to the matching [ELSE] or [THEN].
   0= IF POSTPONE [ELSE] THEN ; IMMEDIATE
: [THEN] ( -- ) ; IMMEDIATE  \ Ends the text that [IF] chooses.
: [DEFINED] ( "name" -- flag ) NEED-NAME FIND-NAME 0<> ; IMMEDIATE  \ Whether the word can be found.
: [UNDEFINED] ( "name" -- flag ) POSTPONE [DEFINED] 0= ; IMMEDIATE  \ Whether the word cannot be found.

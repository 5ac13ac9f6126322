\ The input source, and parsing it. If BLOCK has been declared, the source may also be a screen or a file.

\ Word set: Core
VARIABLE >IN ( -- addr )

| CREATE 'SOURCE  0 , 0 ,
| VARIABLE 'SOURCE-ID        \ For a file, the address of a cell that holds the word for its next line.
| CREATE LAST-NAME  0 , 0 ,  \ The word to blame for an error.

[DEFINED] BLOCK [IF]
\ Word set: Block
VARIABLE BLK ( -- addr )
| FORWARD SCREEN-TEXT
\ Word set: Core
: SOURCE ( -- c-addr u ) BLK @ IF SCREEN-TEXT ELSE 'SOURCE 2@ THEN ;
| : SOURCE! ( c-addr u id -- ) 'SOURCE-ID !  'SOURCE 2!  0 >IN !  0 BLK ! ;
| : NEXT-LINE ( -- flag ) 'SOURCE-ID @  DUP 1+ 2 U< 0= AND  DUP IF @ EXECUTE THEN ;
[ELSE]
: SOURCE ( -- c-addr u ) 'SOURCE 2@ ;
| : SOURCE! ( c-addr u id -- ) 'SOURCE-ID !  'SOURCE 2!  0 >IN ! ;
[THEN]

\ Each of these passes leading delimiters or not, takes text up to a delimiter, and moves >IN past both.
| : UNPARSED ( -- c-addr u ) SOURCE >IN @ OVER MIN /STRING ;
| : TAKE ( c-addr u1 char -- c-addr u2 )
   >R OVER SWAP R> SCAN  1 MIN OVER + SOURCE DROP - >IN !  OVER - ;
| : TAKE-WORD ( char "text" -- c-addr u ) >R UNPARSED R@ SKIP R> TAKE ;

\ Word set: Core extensions
: PARSE ( char "text" -- c-addr u ) UNPARSED ROT TAKE ;
: PARSE-NAME ( "name" -- c-addr u ) BL TAKE-WORD ;

| : NEED-NAME ( "name" -- c-addr u ) PARSE-NAME  DUP 0= -16 ?THROW  2DUP LAST-NAME 2! ;

\ Word set: Core
: WORD ( char "text" -- c-addr ) TAKE-WORD SCRATCH PLACE  SCRATCH  BL OVER COUNT + C! ;
: CHAR ( "name" -- char ) NEED-NAME DROP C@ ;

[DEFINED] BLOCK [IF]
: ( ( "text" -- ) BEGIN [CHAR] ) PARSE + SOURCE + = WHILE NEXT-LINE 0= UNTIL THEN ; IMMEDIATE
\ Word set: Core extensions
: \ ( "text" -- ) BLK @ IF >IN @ 2 - 63 OR 1+ ELSE SOURCE NIP THEN >IN ! ; IMMEDIATE
[ELSE]
: ( ( "text" -- ) [CHAR] ) PARSE 2DROP ; IMMEDIATE
: \ ( "text" -- ) SOURCE NIP >IN ! ; IMMEDIATE
[THEN]

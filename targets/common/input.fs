\ The input source, and parsing it. If BLOCK has been declared, the source may also be a screen or a file.

\ Word set: Core
VARIABLE >IN ( -- addr )  \ Holds how far the input has been parsed.

| CREATE 'SOURCE  0 , 0 ,
| VARIABLE 'SOURCE-ID        \ For a file, the address of a cell that holds the word for its next line.
| CREATE LAST-NAME  0 , 0 ,  \ The word to blame for an error.

[DEFINED] BLOCK [IF]
\ Word set: Block
VARIABLE BLK ( -- addr )  \ Holds the number of the screen being loaded, or 0.
| FORWARD SCREEN-TEXT
\ Word set: Core
: SOURCE ( -- c-addr u ) BLK @ IF SCREEN-TEXT ELSE 'SOURCE 2@ THEN ;  \ The text being interpreted.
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
: PARSE ( char "text" -- c-addr u ) UNPARSED ROT TAKE ;  \ The input up to a delimiter.
: PARSE-NAME ( "name" -- c-addr u ) BL TAKE-WORD ;  \ The next word of the input.

| : NEED-NAME ( "name" -- c-addr u ) PARSE-NAME  DUP 0= -16 ?THROW  2DUP LAST-NAME 2! ;

\ Word set: Core
: WORD ( char "text" -- c-addr )  \ Skips delimiters, and copies the text up to the next as a counted string.
   TAKE-WORD SCRATCH PLACE  SCRATCH  BL OVER COUNT + C! ;
: CHAR ( "name" -- char ) NEED-NAME DROP C@ ;  \ The first character of the next word.

[DEFINED] BLOCK [IF]
: ( ( "text" -- )  \ A comment, up to a closing parenthesis.
   BEGIN [CHAR] ) PARSE + SOURCE + = WHILE NEXT-LINE 0= UNTIL THEN ; IMMEDIATE
\ Word set: Core extensions
: \ ( "text" -- )  \ A comment, to the end of the line.
   BLK @ IF >IN @ 2 - 63 OR 1+ ELSE SOURCE NIP THEN >IN ! ; IMMEDIATE
[ELSE]
\ Word set: Core
: ( ( "text" -- ) [CHAR] ) PARSE 2DROP ; IMMEDIATE
\ Word set: Core extensions
: \ ( "text" -- ) SOURCE NIP >IN ! ; IMMEDIATE
[THEN]

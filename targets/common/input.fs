\ The input source, and parsing it.

\ Word set: Core
VARIABLE >IN ( -- addr )

| CREATE 'SOURCE  0 , 0 ,
| VARIABLE 'SOURCE-ID
| CREATE LAST-NAME  0 , 0 ,  \ The word to blame for an error.

: SOURCE ( -- c-addr u ) 'SOURCE 2@ ;

| : SOURCE! ( c-addr u id -- ) 'SOURCE-ID !  'SOURCE 2!  0 >IN ! ;
| : UNPARSED ( -- c-addr u ) SOURCE >IN @ OVER MIN /STRING ;

\ Takes text up to a delimiter, and moves >IN past both.
| : TAKE ( c-addr u1 char -- c-addr u2 )
   >R OVER SWAP R> SCAN  1 MIN OVER + SOURCE DROP - >IN !  OVER - ;
| : TAKE-WORD ( char "text" -- c-addr u ) >R UNPARSED R@ SKIP R> TAKE ;

\ Word set: Core extensions
: PARSE ( char "text" -- c-addr u ) UNPARSED ROT TAKE ;
: PARSE-NAME ( "name" -- c-addr u ) BL TAKE-WORD ;
: \ ( "text" -- ) SOURCE NIP >IN ! ; IMMEDIATE

| : NEED-NAME ( "name" -- c-addr u ) PARSE-NAME  DUP 0= -16 ?THROW  2DUP LAST-NAME 2! ;

\ Word set: Core
: WORD ( char "text" -- c-addr ) TAKE-WORD SCRATCH PLACE  SCRATCH  BL OVER COUNT + C! ;
: CHAR ( "name" -- char ) NEED-NAME DROP C@ ;
: ( ( "text" -- ) [CHAR] ) PARSE 2DROP ; IMMEDIATE

\ The text interpreter.

\ Skips a character if the text begins with it.
| : PREFIX? ( c-addr1 u1 char -- c-addr2 u2 flag )
   >R OVER C@ R> =  OVER 0 > AND  DUP >R NEGATE /STRING R> ;

| : BASE-PREFIX ( c-addr1 u1 -- c-addr2 u2 )
   [CHAR] # PREFIX? IF DECIMAL EXIT THEN
   [CHAR] $ PREFIX? IF 16 BASE ! EXIT THEN
   [CHAR] % PREFIX? IF 2 BASE ! THEN ;

\ What is left has the length -1 if there was no digit.
| : DIGITS ( c-addr1 u1 -- ud c-addr2 u2 ) DUP >R  0 0 2SWAP >NUMBER  DUP R> = OR ;

| : CHARACTER? ( c-addr u -- flag ) 3 =  SWAP DUP C@ [CHAR] ' =  SWAP 1+ 1+ C@ [CHAR] ' =  AND AND ;

| : NUMBER ( c-addr u -- d double? )
   2DUP CHARACTER? IF DROP 1+ C@ 0 0 EXIT THEN
   BASE @ >R  BASE-PREFIX  [CHAR] - PREFIX? >R  DIGITS  2SWAP R> ?DNEGATE 2SWAP  R> BASE !
   [CHAR] . PREFIX?  SWAP 0<> -13 ?THROW  NIP ;

[DEFINED] BLOCK [IF]  \ The full kernel lets a library add kinds of number.
   | DEFER READ-NUMBER ( c-addr u -- d double? )  ' NUMBER IS READ-NUMBER
[ELSE]
   HOST | : READ-NUMBER ( compiled: c-addr u -- d double? ) POSTPONE NUMBER ; IMMEDIATE TARGET
[THEN]

| : ?LITERAL ( x -- x | ) STATE @ IF POSTPONE LITERAL THEN ;
| : INTERPRET-NUMBER ( c-addr u -- n | d | ) READ-NUMBER IF >R ?LITERAL R> ELSE DROP THEN ?LITERAL ;

[DEFINED] BLOCK [IF]  \ And literals that are not cells.
   ' INTERPRET-NUMBER  | DEFER INTERPRET-LITERAL ( c-addr u -- i*x )  IS INTERPRET-LITERAL
[ELSE]
   HOST | : INTERPRET-LITERAL ( compiled: c-addr u -- i*x ) POSTPONE INTERPRET-NUMBER ; IMMEDIATE TARGET
[THEN]

| : INTERPRET-WORD ( i*x head -- j*x )
   DUP HEAD>XT SWAP  STATE @ IF IMMEDIATE? 0= IF , EXIT THEN ELSE COMPILE-ONLY? -14 ?THROW THEN  EXECUTE ;

\ A target whose stack grows upward has its own.
| ?: STACK-FULL? ( -- flag ) SP@ LIMIT @ U< ;
| : ?STACK ( -- ) DEPTH 0< -4 ?THROW  STACK-FULL? -3 ?THROW ;

| : INTERPRET ( i*x -- j*x )
   BEGIN PARSE-NAME DUP WHILE
      2DUP LAST-NAME 2!
      2DUP FIND-NAME ?DUP IF NIP NIP INTERPRET-WORD ELSE INTERPRET-LITERAL THEN  ?STACK
   REPEAT 2DROP ;

[DEFINED] BLOCK [IF]
| : INTERPRET-ALL ( i*x -- j*x ) BEGIN INTERPRET NEXT-LINE 0= UNTIL ;

\ Interprets another source, and goes back to this one.
| : NEST-SOURCE ( i*x c-addr u screen id -- j*x )
   'SOURCE 2@ >R >R  'SOURCE-ID @ >R  >IN @ >R  BLK @ >R
   SWAP >R SOURCE! R> BLK !  ['] INTERPRET-ALL CATCH
   R> R> R> R> R> ROT SOURCE!  >IN !  BLK !  THROW ;

\ Word set: Core
: EVALUATE ( i*x c-addr u -- j*x ) 0 -1 NEST-SOURCE ;  \ Interprets a string.
[ELSE]
: EVALUATE ( i*x c-addr u -- j*x )
   SOURCE >R >R  'SOURCE-ID @ >R  >IN @ >R
   -1 SOURCE!  ['] INTERPRET CATCH
   R> R> R> R> ROT SOURCE!  >IN !  THROW ;
[THEN]

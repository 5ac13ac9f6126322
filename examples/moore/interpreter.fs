\ The console, the dictionary and the text interpreter.

VARIABLE DP   VARIABLE BASE   VARIABLE STATE
NEWEST CONSTANT LAST
: HERE ( -- a ) DP @ ;
: , ( n -- ) HERE !  2 DP +! ;
: DECIMAL ( -- ) 12 BASE ! ;
: OCTAL ( -- ) 10 BASE ! ;
: HEX ( -- ) 20 BASE ! ;

: CR ( -- ) 15 EMIT 12 EMIT ;
: SPACE ( -- ) 40 EMIT ;
: COUNT ( a -- a+1 n ) DUP 1 + SWAP C@ ;
: TYPE ( a n -- ) BEGIN DUP WHILE  SWAP COUNT EMIT SWAP 1 -  REPEAT DROP DROP ;
| : .DIGITS ( u -- ) 0 BASE @ U/MOD  DUP IF RECURSE ELSE DROP THEN  DUP 11 > 7 * + 60 + EMIT ;
: . ( n -- ) DUP 0< IF 55 EMIT THEN  ABS .DIGITS SPACE ;
: ? ( a -- ) @ . ;

| DICTIONARY-TOP EQU LINE   | 120 EQU /LINE
| VARIABLE CURSOR

| : TYPED ( a c -- a' )
   DUP 177 = IF DROP  1 - LINE MAX  134 EMIT EXIT THEN
   40 MAX DUP EMIT  DUP 140 > 40 * -  OVER C!  1 + LINE /LINE + MIN ;
| : READ-LINE ( -- )
   LINE BEGIN KEY  DUP 15 = OVER 12 = + 0= WHILE TYPED REPEAT DROP  0 SWAP C!  LINE CURSOR !  SPACE ;

| : PEEK ( -- c ) CURSOR @ C@ ;

\ Leaves the next word at HERE, padded with blanks, where it can become the name of an entry.
: WORD ( -- )
   20000 HERE !  20040 HERE 2 + !
   BEGIN PEEK 40 = WHILE 1 CURSOR +! REPEAT
   BEGIN PEEK 40 > WHILE  1 HERE +!  PEEK HERE COUNT + 1 - C!  1 CURSOR +!  REPEAT ;

| FORWARD RESTART
: QUESTION ( -- ) HERE COUNT TYPE SPACE 77 EMIT CR  RESTART ;

| : EARLIER ( entry -- entry' | 0 ) 4 + @ 37777 AND DUP + ;
| : RANK ( entry -- precedence ) 4 + @  DUP 0< 2 *  SWAP DUP + 0< + ;
| : NAMED? ( entry -- flag ) DUP @ HERE @ =  SWAP 2 + @ HERE 2 + @ = AND ;
| : SEARCH ( -- entry | 0 ) LAST @ BEGIN DUP WHILE DUP NAMED? 0= WHILE EARLIER REPEAT THEN ;

| : DIGIT ( c -- n )
   60 -  DUP 11 > IF  7 -  DUP 12 < IF QUESTION THEN  THEN
   DUP 0< OVER BASE @ < 0= + IF QUESTION THEN ;
| : NUMBER ( -- n )
   HERE COUNT  OVER C@ 55 = OVER 1 > AND >R  OVER + SWAP R> DUP >R +
   0 ROT ROT DO BASE @ * I C@ DIGIT + LOOP  R> SIGNED ;

\ A word is compiled if its precedence is less than STATE.
| : OBEY ( entry -- ) DUP 6 + SWAP RANK STATE @ < IF , ELSE EXECUTE THEN ;
| : LITERAL, ( n -- n | ) STATE @ IF ['] (LIT) , , THEN ;
| : CHECK ( -- ) EMPTY?  HERE DICTIONARY-TOP /LINE - > + IF QUESTION THEN ;
| : INTERPRET ( -- ) BEGIN WORD HERE C@ WHILE  SEARCH DUP IF OBEY ELSE DROP NUMBER LITERAL, THEN CHECK  REPEAT ;

| : RESTART ( -- ) CLEAR  0 STATE !  BEGIN READ-LINE INTERPRET  117 EMIT 113 EMIT CR  AGAIN ;

\ Patten's words for reading numbers. The interpreter tries them on what is no standard number.

\ They read the word at HERE. Most take a flag, which tells whether the character last looked at was
\ used up, and leave one, which tells whether they succeeded.

REQUIRE parts/patches.fs

BEGIN-LIBRARY

\ Word set: Number input
VARIABLE >CHR ( -- addr )   \ Points to the character last looked at.
VARIABLE DPL ( -- addr )    \ How many digits followed the point, or -1 for a single number.
VARIABLE TRAIT ( -- addr )  \ Which of the words of an UNTIL: succeeded, from 0.

| : TO-HERE ( c-addr u -- ) TUCK HERE 1+ SWAP MOVE  HERE C!  BL HERE COUNT + C! ;
| : UNREAD ( -- ) -1 >CHR +! ;
: WORD ( char "text" -- c-addr ) WORD COUNT TO-HERE HERE ;  \ Parses as ever, and leaves the text at HERE.
: CHR ( flag -- char )  \ The next character if the flag is true, else the last again.
   IF 1 >CHR +! THEN  >CHR @ C@ BL MAX ;
| : IS? ( flag1 char -- flag2 ) SWAP CHR = NEGATE ;
: ASCII ( "name" -- char ) CHAR ?LITERAL ; IMMEDIATE  \ The name's first character. In a definition it is compiled.
: ?ASCII ( flag1 "name" -- flag2 ) CHAR POSTPONE LITERAL POSTPONE IS? ; COMPILING  \ Compiles a test for that character.
| : MUST ( flag -- flag ) POSTPONE DUP POSTPONE 0= POSTPONE IF POSTPONE EXIT POSTPONE THEN ; COMPILING
: REQUIRED ( flag -- flag ) POSTPONE MUST ; COMPILING  \ Leaves the word if the flag is false.
: ?SKIP ( flag -- true ) DROP 1 ;  \ Passes over the character, whatever it is.
: ?END ( flag1 -- flag2 ) BL IS? ;  \ Tests for the end of the word.
: ?BOTH ( flag1 -- flag2 ) MUST ?END ;  \ Whether the last test succeeded and the word ends there.
: ?SIGN ( false d flag1 -- sign d flag2 ) ?ASCII - MUST  >R ROT DROP 1 -ROT R> ;  \ Tests for a minus, and notes it.
: ?. ( flag1 -- flag2 ) ?ASCII . MUST  0 DPL ! ;  \ Tests for a point, and begins to count the digits after it.

: (N) ( d1 digit -- d2 ) ADD-DIGIT  DPL @ 0< 1+ DPL +! ;  \ Adds a digit to the number.
: N ( d1 flag1 -- d2 flag2 ) CHR DIGIT  DUP BASE @ U< IF (N) 1 ELSE DROP 0 THEN ;  \ Takes a digit, if there is one.
: NNN ( d1 flag1 -- d2 flag2 ) N N N ;  \ Takes three digits.
: NS ( d1 flag -- d2 true ) BEGIN N WHILE 1 REPEAT  UNREAD 1 ;  \ Takes all the digits that come.
: .N ( d1 flag1 -- d2 flag2 )  \ Takes a digit after the point, or a zero at the end of the word.
   N ?DUP IF EXIT THEN  0 ?END MUST  DROP 0 (N) UNREAD 1 ;
: ?,NNNS ( d1 flag1 -- d2 flag2 )  \ Takes any groups of a comma and three digits.
   BEGIN ?ASCII , WHILE 1 NNN MUST REPEAT  UNREAD 1 ;

: (<N) ( -- false 0. true ) HERE >CHR !  -1 DPL !  0 0. 1 ;  \ Begins a conversion.
: (N>) ( sign d flag -- d true | false )  \ Ends a conversion, and applies the sign.
   IF ROT IF DNEGATE THEN 1 ELSE 2DROP DROP 0 THEN ;

| : CONVERTER ( "name" -- addr ) CREATE HERE 0 ,  DOES> @  BASE @ >R  >R (<N) R> EXECUTE (N>)  R> BASE ! ;

\ Like : for a word ( -- d true | false ) that reads one kind of number.
: N: ( "name" -- ) CONVERTER >R :NONAME R> ! ;

| : NEXT-WORD ( "name" -- c-addr ) NEXT-NAME DROP SOURCE DROP - >IN !  BL WORD ;

\ Immediate words, such as comments, are run.
| : NEXT-XT ( "name" -- xt | 0 )
   BEGIN NEXT-WORD DUP COUNT S" ;" COMPARE WHILE
      FIND  DUP 0= -13 ?THROW  0< IF EXIT THEN EXECUTE
   REPEAT DROP 0 ;

\ Like : for a word that runs its words until one leaves true.
: UNTIL: ( "name" "names" -- )
   CREATE  BEGIN NEXT-XT DUP , 0= UNTIL
   DOES> 0 TRAIT !  BEGIN DUP @ WHILE  DUP >R @ EXECUTE IF R> DROP EXIT THEN  1 TRAIT +! R> CELL+  REPEAT DROP ;

| : WHOLE ( sign d flag -- sign d flag ) ?SIGN N MUST NS ?,NNNS ;
: :NN ( d1 flag1 -- d2 flag2 ) ?ASCII : MUST  6 BASE ! N MUST  DECIMAL N ;  \ Takes a colon, and 00 to 59.

N: INTEGER ( -- d true | false ) WHOLE ?BOTH ;  \ Reads a number such as -1,234.
N: REAL ( -- d true | false ) WHOLE MUST ?. MUST NS ?END ;  \ Reads a number such as 1,234.56.
N: DOLLAR ( -- d true | false )  \ Reads a sum such as $1,234.5, in cents.
   DECIMAL ?ASCII $ MUST WHOLE MUST ?. .N MUST .N ?BOTH  0 DPL ! ;
N: TIME ( -- d true | false )  \ Reads a time such as 23:59:59, in seconds.
   DECIMAL N MUST NS  2 PICK 24 U< AND MUST  :NN MUST :NN ?BOTH  0 DPL ! ;
N: SSN ( -- d true | false )  \ Reads a number such as 123-45-6789.
   DECIMAL NNN MUST ?ASCII - MUST N N MUST ?ASCII - MUST NNN N ?BOTH  0 DPL ! ;
N: PHONE ( -- d true | false ) DECIMAL NNN MUST ?ASCII - MUST NNN N ?BOTH  0 DPL ! ;  \ Reads a number such as 555-1212.
N: AREA-CODE ( -- d true | false ) DECIMAL ?ASCII ( MUST NNN MUST ?ASCII ) ?BOTH ;  \ Reads a number such as (415).

: (BAD) ( -- ) -13 THROW ;  \ Reports an undefined word.
| UNTIL: KINDS INTEGER REAL DOLLAR TIME SSN PHONE AREA-CODE (BAD) ;
DEFER (NUMBER) ( -- d )  ' KINDS IS (NUMBER)  \ Tries each kind. Set it to an UNTIL: that ends with (BAD).
: NUMBER ( c-addr -- d ) COUNT TO-HERE (NUMBER) ;  \ Converts a counted string of any of the kinds.

| : SINGLE? ( d -- flag ) TUCK SWAP 0< AND 1 AND NEGATE = ;  \ Whether it fits a cell, signed or unsigned.
| : OTHER-FORM ( c-addr u -- d double? ) TO-HERE (NUMBER)  2DUP SINGLE? DPL @ 0< AND 0= ;

| : NOTE-STANDARD ( double? -- ) 0= DPL ! ;  \ Such a number has its point at the end, or none.

INCLUDE parts/number-forms.fs

END-LIBRARY

\ Printing numbers.

\ Word set: Core
: DECIMAL ( -- ) 10 BASE ! ;  \ Sets the base to ten.
: SPACE ( -- ) BL EMIT ;  \ Prints a space.
: SPACES ( n -- ) 0 MAX 0 ?DO SPACE LOOP ;  \ Prints n spaces.

| VARIABLE HLD
| : UD/MOD ( ud1 u -- rem ud2 ) >R 0 R@ UM/MOD  R> SWAP >R UM/MOD R> ;

SPEED? [IF] INCLUDE quick-output.fs [THEN]

\ Word set: Core
?: <# ( -- ) PAD HLD ! ;  \ Begins to format a number, from its last digit.
?: HOLD ( char -- )  \ Puts a character before the number being formatted.
   HLD @ 1-  PAD OVER - /HOLD > -17 ?THROW  DUP HLD ! C! ;
: #> ( xd -- c-addr u ) 2DROP HLD @ PAD OVER - ;  \ Ends formatting, and gives the text.
?: # ( ud1 -- ud2 ) BASE @ UD/MOD ROT  DUP 9 > 7 AND + [CHAR] 0 + HOLD ;  \ Formats one digit.
?: #S ( ud -- 0 0 ) BEGIN # 2DUP OR 0= UNTIL ;  \ Formats the remaining digits, at least one.
: SIGN ( n -- ) 0< IF [CHAR] - HOLD THEN ;  \ Puts a minus before the number being formatted if n is negative.

| : D>TEXT ( d -- c-addr u ) TUCK DABS <# #S ROT SIGN #> ;

\ Word set: Double
: D. ( d -- ) D>TEXT TYPE SPACE ;  \ Prints a double number and a space.

\ Word set: Core
?: U. ( u -- ) 0 D. ;  \ Prints an unsigned number and a space.
?: . ( n -- ) S>D D. ;  \ Prints a number and a space.

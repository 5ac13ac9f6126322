\ Printing numbers.

\ Word set: Core
: DECIMAL ( -- ) 10 BASE ! ;
: SPACE ( -- ) BL EMIT ;
: SPACES ( n -- ) 0 MAX 0 ?DO SPACE LOOP ;

| VARIABLE HLD
| : UD/MOD ( ud1 u -- rem ud2 ) >R 0 R@ UM/MOD  R> SWAP >R UM/MOD R> ;

: <# ( -- ) PAD HLD ! ;
: HOLD ( char -- ) HLD @ 1-  PAD OVER - /HOLD > -17 ?THROW  DUP HLD ! C! ;
: #> ( xd -- c-addr u ) 2DROP HLD @ PAD OVER - ;
: # ( ud1 -- ud2 ) BASE @ UD/MOD ROT  DUP 9 > 7 AND + [CHAR] 0 + HOLD ;
: #S ( ud -- 0 0 ) BEGIN # 2DUP OR 0= UNTIL ;
: SIGN ( n -- ) 0< IF [CHAR] - HOLD THEN ;

| : D>TEXT ( d -- c-addr u ) TUCK DABS <# #S ROT SIGN #> ;

\ Word set: Double
: D. ( d -- ) D>TEXT TYPE SPACE ;

\ Word set: Core
: U. ( u -- ) 0 D. ;
: . ( n -- ) S>D D. ;

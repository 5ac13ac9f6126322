\ Printing numbers, for --opt speed: a number that fits one cell is divided as one.

| VARIABLE HOLD-FLOOR  \ The lowest that HLD may be.

| : >DIGIT ( u -- char ) DUP 9 > IF 7 + THEN [CHAR] 0 + ;
| : NEXT-DIGIT ( u1 base -- u2 char ) 0 SWAP UM/MOD SWAP >DIGIT ;

\ Word set: Core
: <# ( -- ) PAD DUP HLD !  /HOLD - HOLD-FLOOR ! ;
: HOLD ( char -- ) HLD @  DUP HOLD-FLOOR @ = -17 ?THROW  1- DUP HLD ! C! ;

| : #DOUBLE ( ud1 -- ud2 ) BASE @ UD/MOD ROT >DIGIT HOLD ;

: # ( ud1 -- ud2 ) ?DUP IF #DOUBLE ELSE BASE @ NEXT-DIGIT HOLD 0 THEN ;
: #S ( ud -- 0 0 ) BEGIN ?DUP WHILE #DOUBLE REPEAT  BEGIN BASE @ NEXT-DIGIT HOLD  DUP 0= UNTIL 0 ;

\ In any base above 1 the digits of a cell fit below PAD, so these need not check each. Where the
\ base is known they cannot throw, and a small program has no need of THROW.
| : .DIGITS ( u base -- )
   2 MAX >R  PAD DUP ROT  BEGIN R@ NEXT-DIGIT  ROT 1- TUCK C!  SWAP DUP 0= UNTIL  R> 2DROP  TUCK - TYPE ;
| : .SIGN ( n -- u ) DUP 0< IF [CHAR] - EMIT NEGATE THEN ;
| : .DECIMAL ( n -- ) .SIGN 10 .DIGITS ;

\ The codes are those that # would throw.
| I: PRINTING-BASE ( -- base ) BASE @  DUP 2 < IF DUP IF -17 ELSE -10 THEN THROW THEN ;

: U. ( u -- ) PRINTING-BASE .DIGITS SPACE ;
: . ( n -- ) .SIGN U. ;

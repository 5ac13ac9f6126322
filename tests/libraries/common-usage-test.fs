\ gforth gives the same results, for the words that it has.
REQUIRE common-usage.fs  REQUIRE usage/nextname.fs  REQUIRE string.fs  REQUIRE assert.fs  REQUIRE random.fs

: IS? ( c-addr1 u1 c-addr2 u2 -- flag ) COMPARE 0= ;

T{ 1 1 <= 2 1 <= -1 0 >= -1 0 U>= -1 0 U<= 0 0<= -1 0>= -> -1 0 0 -1 0 -1 0 }T
T{ -1 1 UMIN -1 1 UMAX -5 SGN  3 1 3 BETWEEN 4 1 3 BETWEEN -> 1 -1 -1 -1 0 }T
T{ 1. 2. D<> 1. 2. D> 2. 2. D>= -1. 1. DU> 0. D0> 1. D0> 0. D0<= 1. D0<= -> -1 0 -1 -1 0 -1 -1 0 }T
T{ 1 2 3 UNDER+  1 2 3 4 2NIP  5 2+ 5 2-  -8 1 ARSHIFT  CELL -> 4 2 3 4 7 3 -4 1 CELLS }T
T{ CREATE PAIR 1 2 2,  PAIR 2@  PAIR ON PAIR @ PAIR OFF PAIR @ -> 1 2 -1 0 }T
T{ ' 1+ PAIR !  1 PAIR PERFORM NOOP -> 2 }T

T{ : DOWN 2 FOR I NEXT ;  DOWN -> 2 1 0 }T
T{ : UP +DO I LOOP ;  3 1 UP  1 3 UP  2 2 UP -> 1 2 }T
T{ : BY-TWO -DO I 2 -LOOP ;  0 4 BY-TWO  0 3 BY-TWO  3 0 BY-TWO -> 4 2 3 1 }T
T{ : INDEXES 2 1 DO 3 2 DO 4 3 DO I J K I' LOOP LOOP LOOP ;  INDEXES -> 3 2 1 4 }T
T{ : EXITS 1 >R RDROP ?EXIT 7 ;  0 EXITS 1 EXITS -> 7 }T
T{ : TESTS ?DUP-IF 1+ ELSE 9 ENDIF ;  0 TESTS 1 TESTS -> 9 2 }T

CREATE TEXT 20 ALLOT
T{ S" ab" TEXT PLACE S" cd" TEXT +PLACE  TEXT COUNT S" abcd" IS? -> TRUE }T
T{ S" a,b" CHAR , SCAN S" ,b" IS?  S" aab" CHAR a SKIP S" b" IS?  S" a" BL SCAN NIP -> TRUE TRUE 0 }T
T{ S" abc" S" ab" STRING-PREFIX?  S" a" S" ab" STRING-PREFIX?  S" abc" S" bc" STRING-SUFFIX? -> -1 0 -1 }T
T{ S" aB" S" Ab" CAPSCOMPARE  CHAR a TOUPPER -> 0 65 }T
T{ CREATE LAID ," xyz"  LAID COUNT S" xyz" IS? -> TRUE }T
T{ S" ab" S" cd" S+ S" e" APPEND S" abcde" IS? -> TRUE }T

VARIABLE LINE
T{ S" one,two" LINE $!  S" ,3" LINE $+!  LINE 1 2 $DEL  S" x" LINE 0 $INS  LINE $@ S" xo,two,3" IS? -> TRUE }T
T{ LINE CHAR , ' NIP $ITER  LINE $OFF LINE $@LEN -> 2 3 1 0 }T

T{ [IFDEF] DUP 1 [ELSE] 2 [ENDIF]  [IFUNDEF] DUP [IFDEF] DUP 3 [THEN] 4 [ELSE] 5 [THEN] -> 1 5 }T
T{ S" 3 0 [DO] [I] 2 0 [DO] 9 [LOOP] [LOOP]" EVALUATE -> 0 9 9 1 9 9 2 9 9 }T

T{ S" -12" S>NUMBER?  S" 1x" S>NUMBER? NIP NIP  S" " S>NUMBER? NIP NIP  S" -1" S>UNUMBER? NIP NIP -> -12. TRUE 0 0 0 }T
T{ S" 12.34" SNUMBER?  S" $10" SNUMBER? -> 1234. 3 16 -1 }T
T{ &10 0x1F -$10 'A 1.5 -> 10 31 -16 65 15. }T

: UNLESS ]] 0= IF [[ ; IMMEDIATE
: PLUS-TEN ]] 10 ( a comment ) + [[ ; IMMEDIATE
T{ : MACROS UNLESS [ 2 3 * ]L PLUS-TEN THEN ;  0 MACROS 1 MACROS -> 16 }T

DEFER GREET  ' 1+ IS GREET
T{ :NONAME DEFERS GREET 2* ; IS GREET  3 GREET -> 8 }T
T{ 1 VALUE TOTAL  2 +TO TOTAL  : BUMP 4 +TO TOTAL ;  BUMP TOTAL -> 7 }T
T{ : FACTORIAL RECURSIVE DUP 1 > IF DUP 1- FACTORIAL * THEN ;  4 FACTORIAL -> 24 }T
T{ 3 S" THREE" ' CONSTANT EXECUTE-PARSING  4 S" FOUR" NEXTNAME CONSTANT  THREE FOUR -> 3 4 }T
T{ CREATE SQUARES 0 , 1 , 4 , DOES> SWAP CELLS + @ ;  2 SQUARES -> 4 }T
T{ : CHECKED ASSERT( DUP 0> ) ASSERT2( FALSE ) ;  1 CHECKED  0 ' CHECKED CATCH NIP -> 1 -2 }T

: SPREAD ( -- mask ) 0 100 0 DO 1 6 RANDOM LSHIFT OR LOOP ;
T{ SPREAD  5 SEED ! RND  5 SEED ! RND = -> 63 TRUE }T

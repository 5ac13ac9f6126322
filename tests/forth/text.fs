\ Parsing, and numbers in and out.
: SAYS ( c-addr1 u1 c-addr2 u2 -- flag ) COMPARE 0= ;

T{ #12 $1f %101 #-3 $-A 'z' ''' -> 12 31 5 -3 -10 122 39 }T   T{ $10. #-2. -> 16. -2. }T
T{ HEX FF OCTAL 17 BASE @ DECIMAL -> 255 15 8 }T   T{ 36 BASE ! zz DECIMAL -> 1295 }T
T{ 0. S" 123x" >NUMBER NIP -> 123. 1 }T   T{ 1. S" 00000" >NUMBER NIP -> 100000. 0 }T
T{ 0. S" :" >NUMBER NIP 0. S" A" >NUMBER NIP -> 0. 1 0. 1 }T
: NUMBER? ( c-addr u -- flag ) ['] EVALUATE CATCH IF 2DROP FALSE ELSE DROP TRUE THEN ;
T{ S" 12" NUMBER? S" 1x" NUMBER? S" $" NUMBER? S" #-" NUMBER? S" 1.2" NUMBER? -> TRUE FALSE FALSE FALSE FALSE }T

: MONEY ( n -- c-addr u ) DUP ABS 0 <# # # [CHAR] . HOLD #S S" $ " HOLDS ROT SIGN #> ;
T{ -1205 MONEY S" -$ 12.05" SAYS 7 MONEY S" $ 0.07" SAYS -> TRUE TRUE }T
T{ HEX 1ABCDE. <# #S #> DECIMAL S" 1ABCDE" SAYS -> TRUE }T

T{ CHAR abc BL -> 97 32 }T
T{ PARSE-NAME    two S" two" SAYS -> TRUE }T
T{ CHAR | PARSE  a b| S"  a b" SAYS CHAR | PARSE | NIP -> TRUE 0 }T
T{ CHAR , WORD ,,x y, COUNT S" x y" SAYS -> TRUE }T
T{ S" PARSE-NAME" EVALUATE NIP S" BL WORD" EVALUATE C@ -> 0 0 }T
T{ S" 1 ( 2 ) 3 \ 4" EVALUATE -> 1 3 }T
T{ S" SOURCE-ID REFILL SOURCE NIP" EVALUATE -> -1 FALSE 27 }T
T{ S" 2 >IN +! 1 2" EVALUATE -> 2 }T
VARIABLE ROUNDS
: AGAIN? ( input -- ) 1 ROUNDS +! ROUNDS @ 2 < IF RESTORE-INPUT THEN ;
T{ S" SAVE-INPUT AGAIN?" EVALUATE ROUNDS @ -> FALSE 2 }T

T{ S" first" S" second" DROP C@ -ROT DROP C@ -> 115 102 }T
: COUNTED ( -- c-addr ) C" abc" ;
T{ COUNTED COUNT S" abc" SAYS -> TRUE }T
: EMPTY-STRING ( -- u ) S" " NIP ;
T{ EMPTY-STRING -> 0 }T
: ESCAPES ( -- c-addr u ) S\" \a\b\e\f\l\m\n\q\r\t\v\z\"\\\x4aq" ;
: CODES ( c-addr u -- char ... ) BOUNDS ?DO I C@ LOOP ;
T{ ESCAPES CODES -> 7 8 27 12 10 13 10 10 34 13 9 11 0 34 92 74 113 }T
T{ S\" a\tb" CODES -> 97 9 98 }T

T{ 1 [IF] 2 [ELSE] 3 [THEN] 0 [IF] 4 [ELSE] 5 [THEN] -> 2 5 }T
T{ 0 [IF] 1 [if] 2 [else] 3 [then] [ELSE] 4 [THEN] -> 4 }T
0 [IF]
   none of this is read
[THEN]
: CHOSEN ( -- n ) [DEFINED] DUP [IF] 1 [THEN] [UNDEFINED] DUP [IF] 2 [THEN] ;
T{ CHOSEN -> 1 }T

T{ S" MAX-N" ENVIRONMENT? S" max-ud" ENVIRONMENT? -> -1 1 RSHIFT TRUE -1. TRUE }T
T{ S" MAX-D" ENVIRONMENT? S" FLOORED" ENVIRONMENT? -> -1 -1 1 RSHIFT TRUE FALSE TRUE }T
T{ S" NO-SUCH-THING" ENVIRONMENT? -> FALSE }T

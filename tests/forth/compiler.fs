\ Defining words and compiling words.
: ARRAY ( n "name" -- ) CREATE CELLS ALLOT  DOES> ( i -- addr ) SWAP CELLS + ;
10 ARRAY A
T{ 5 3 A ! 3 A @ 0 A -> 5 ' A >BODY }T
: SQ ( n -- n*n ) DUP * ;
: TABLE ( -- ) 16 0 DO I SQ , LOOP ;
CREATE SQUARES TABLE
T{ SQUARES 15 CELLS + @ -> 225 }T
: TWO-FACED ( "name" -- ) CREATE 1 ,  DOES> @  DOES> @ 1+ ;
TWO-FACED FACE
T{ FACE FACE -> 1 2 }T

-7 CONSTANT MINUS-SEVEN   VARIABLE V   3 VALUE THREE
: THREE! ( x -- ) TO THREE ;
: THREE@ ( -- x ) THREE ;
T{ MINUS-SEVEN V @ THREE -> -7 0 3 }T
T{ 4 TO THREE THREE@ 5 THREE! THREE -> 4 5 }T

DEFER HOOK
: HOOK! ( xt -- ) IS HOOK ;
: HOOK@ ( -- xt ) ACTION-OF HOOK ;
: HOOKED ( n -- n' ) HOOK 1+ ;
T{ ' SQ IS HOOK 3 HOOKED ACTION-OF HOOK -> 10 ' SQ }T
T{ ' NEGATE HOOK! 3 HOOKED HOOK@ -> -2 ' NEGATE }T
T{ ' 2* ' HOOK DEFER! 3 HOOK ' HOOK DEFER@ -> 6 ' 2* }T

:NONAME ( n -- sum ) DUP IF DUP 1- RECURSE + THEN ; CONSTANT TRIANGLE
T{ 4 TRIANGLE EXECUTE -> 10 }T
: TICKED ( -- xt char n ) ['] SQ [CHAR] quux [ 6 7 * ] LITERAL ;
T{ TICKED -> ' SQ 113 42 }T

: STATE? ( -- flag ) STATE @ 0<> ; IMMEDIATE
: COMPILED-STATE ( -- flag ) STATE? LITERAL ;
T{ STATE? COMPILED-STATE -> FALSE TRUE }T
: SQUARED, ( -- ) POSTPONE DUP ['] * COMPILE, ; IMMEDIATE
: UNLESS ( C: -- orig ) COMPILE 0= [COMPILE] IF ; IMMEDIATE COMPILE-ONLY
: MACROS ( n flag -- n' ) UNLESS SQUARED, THEN ;
T{ 3 0 MACROS 3 1 MACROS -> 9 3 }T
: CUBED, ( -- ) S" DUP SQ *" EVALUATE ; IMMEDIATE
: CUBE ( n -- n' ) CUBED, ;
T{ 3 CUBE -> 27 }T
: ADDER ( n "name" -- ) >R : R> POSTPONE LITERAL POSTPONE + POSTPONE ; ;
5 ADDER 5+
T{ 1 5+ -> 6 }T
: NAME-OF ( "name" -- ) BL WORD COUNT POSTPONE SLITERAL ; IMMEDIATE
: GREETING ( -- c-addr u ) NAME-OF hello ;
T{ GREETING S" hello" COMPARE -> 0 }T

\ Compiling outside a definition makes a table of tokens.
CREATE ACTIONS ] SQ NEGATE [
T{ 3 ACTIONS @ EXECUTE ACTIONS CELL+ @ EXECUTE -> -9 }T

\ A redefinition leaves earlier uses alone, and can use the old word.
: LAYER ( -- n ) 1 ;   : OLD-LAYER ( -- n ) LAYER ;   : LAYER ( -- n ) LAYER 1+ ;
T{ OLD-LAYER layer -> 1 2 }T

: FINDS ( "name" -- 0 | 1 | -1 ) BL WORD FIND NIP ;
T{ FINDS sq FINDS UNLESS FINDS if FINDS NO-SUCH-WORD -> -1 1 1 0 }T
: A-NAME-OF-THIRTY-ONE-CHARACTERS ( -- n ) 31 ;
T{ a-name-of-thirty-one-characters -> 31 }T

REQUIRE locals.fs

T{ : IN-ORDER {: A B | C -- x :} A B - TO C  C B A ;  7 2 IN-ORDER -> 5 2 7 }T
T{ : REVERSED LOCALS| A B | A B ;  1 2 REVERSED -> 2 1 }T
T{ : BRACES { A D: B -- } B A  5. TO B B ;  1 2 3 BRACES -> 2 3 1 5 0 }T
T{ : SLASHED { A \ B -- } A B ;  1 SLASHED -> 1 0 }T
T{ : UNSET {: | A :} A ;  UNSET -> 0 }T
T{ : HIDES {: DUP 10 :} DUP 10 ;  1 2 HIDES DUP 10 -> 1 2 2 10 }T
T{ S" #LOCALS" ENVIRONMENT? -> 16 TRUE }T

: SPREAD {: A  \ The first.
   B ( the second ) :} B A ;
T{ 1 2 SPREAD -> 2 1 }T

: LOCAL BL WORD COUNT (LOCAL) ; IMMEDIATE
: END-LOCALS 0 0 (LOCAL) ; IMMEDIATE
T{ : OWN-SYNTAX LOCAL A LOCAL B END-LOCALS A B ;  1 2 OWN-SYNTAX -> 2 1 }T

5 VALUE GLOBAL
T{ : BOTH {: A :} A TO GLOBAL  9 TO A  A GLOBAL ;  6 BOTH -> 9 6 }T

\ Loops, the return stack and EXIT.
T{ : LOOPS {: N | SUM :} N 0 DO N 0 DO I J * SUM + TO SUM LOOP LOOP SUM ;  4 LOOPS -> 36 }T
T{ : EARLY {: N :} 10 0 DO I N = IF N UNLOOP EXIT THEN LOOP -1 ;  3 EARLY 12 EARLY -> 3 -1 }T
T{ : UNDER-R {: A :} 5 >R A R> ;  1 UNDER-R -> 1 5 }T
T{ : FIB {: N :} N 2 < IF N EXIT THEN N 1- RECURSE N 2 - RECURSE + ;  10 FIB -> 55 }T

\ Declared late.
T{ : IN-LOOP 0 4 0 DO I DUP * { SQUARE } SQUARE + I + LOOP ;  IN-LOOP -> 20 }T
T{ : OVER-R >R { A } R> A ;  1 2 OVER-R -> 2 1 }T
T{ : AT-BEGIN BEGIN { N } S" ab" NIP N + DUP 9 > UNTIL ;  1 AT-BEGIN -> 11 }T
T{ : TWICE { A } A 0< IF A NEGATE { B } B ELSE A 2* { C } C THEN ;  -3 TWICE 4 TWICE -> 3 8 }T
T{ : AFTER-EXIT DUP 0= IF EXIT THEN 9 0 ?DO I 3 = IF LEAVE THEN 1+ LOOP { A } A A ;  0 AFTER-EXIT 1 AFTER-EXIT -> 0 4 4 }T

\ Exceptions.
: THROWS {: A B :} A B + THROW ;
: PASSES {: A :} A 1 THROWS 99 ;
T{ : CATCHES {: A B :} A ['] PASSES CATCH NIP A B ;  4 8 CATCHES -> 5 4 8 }T
T{ -1 8 CATCHES -> 0 -1 8 }T
: UNTOUCHED {: | A :} 7 THROW ;
T{ 1 2 ' UNTOUCHED CATCH -> 1 2 7 }T

\ Each part of a defining word has its own.
: SCALER {: FACTOR :} CREATE FACTOR , DOES> @ {: N FACTOR :} N FACTOR * ;
T{ 3 SCALER TRIPLE  5 TRIPLE -> 15 }T
T{ 1 2 :NONAME {: A B :} B A ; EXECUTE -> 2 1 }T

\ Compiled by a word of the image.
: MAKER : S" {: A B :} B A" EVALUATE POSTPONE ; ;
T{ MAKER MADE  1 2 MADE [DEFINED] A -> 2 1 0 }T

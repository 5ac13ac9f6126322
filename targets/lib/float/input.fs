\ Reading a float from text. Each TAKE- word leaves the text that follows what it has read.

| VARIABLE DECIMAL-EXPONENT  \ The power of ten that the digits in the long number lack.

| : TAKE-CHAR? ( c-addr1 u1 char -- c-addr2 u2 flag )
   OVER IF  2 PICK C@ UPPER =  DUP >R NEGATE /STRING R>  ELSE DROP FALSE THEN ;
| : TAKE-MINUS? ( c-addr1 u1 -- c-addr2 u2 flag )
   [CHAR] + TAKE-CHAR? IF FALSE ELSE [CHAR] - TAKE-CHAR? THEN ;

| : DIGIT-NEXT? ( c-addr u -- c-addr u flag ) DUP IF OVER C@ [CHAR] 0 - 10 U< ELSE FALSE THEN ;
| : TAKE-DIGIT ( c-addr1 u1 -- c-addr2 u2 digit ) OVER C@ [CHAR] 0 - >R  1 /STRING R> ;

| : APPEND-DIGIT ( digit -- ) LONG-TOP @ IF  NOTE-LOST  1 DECIMAL-EXPONENT +!  ELSE 10 SWAP LONG*+ DROP THEN ;
| : TAKE-DIGITS ( c-addr1 u1 -- c-addr2 u2 count )
   DUP >R  BEGIN DIGIT-NEXT? WHILE TAKE-DIGIT APPEND-DIGIT REPEAT  R> OVER - ;

| : TAKE-SIGNIFICAND ( c-addr1 u1 -- c-addr2 u2 count )
   CLEAR-LONG  0 DECIMAL-EXPONENT !  TAKE-DIGITS >R
   [CHAR] . TAKE-CHAR? IF  TAKE-DIGITS DUP NEGATE DECIMAL-EXPONENT +!  ELSE 0 THEN R> + ;

| : TAKE-EXPONENT ( c-addr1 u1 -- c-addr2 u2 )
   [CHAR] E TAKE-CHAR? 0= IF [CHAR] D TAKE-CHAR? DROP THEN  TAKE-MINUS? >R
   0 >R  BEGIN DIGIT-NEXT? WHILE  TAKE-DIGIT R> 999 MIN 10 * + >R  REPEAT
   R> R> ?NEGATE DECIMAL-EXPONENT +! ;

| : DECIMAL>F ( -- ) ( F: -- r ) LONG-ZERO? IF FZERO ELSE DECIMAL-EXPONENT @ SCALE-LONG LONG>F THEN ;

\ Word set: Floating-point
: >FLOAT ( c-addr u -- flag ) ( F: -- r | )  \ Reads a float in decimal, with or without an exponent. Blanks are zero.
   2DUP -TRAILING NIP 0= IF 2DROP FZERO TRUE EXIT THEN
   TAKE-MINUS? >R  TAKE-SIGNIFICAND 0<> >R  TAKE-EXPONENT NIP 0= R> AND
   DUP IF DECIMAL>F R@ ?FNEGATE FIT-FLOAT THEN  R> DROP ;

| : HAS-E? ( c-addr u -- flag ) FALSE -ROT BOUNDS ?DO I C@ UPPER [CHAR] E = OR LOOP ;

\ The text interpreter asks for more than >FLOAT does.
| : FLOAT-LITERAL? ( c-addr u -- flag ) ( F: -- r | )
   2DUP HAS-E? BASE @ 10 = AND IF >FLOAT ELSE 2DROP FALSE THEN ;

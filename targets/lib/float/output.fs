\ Writing a float in decimal. The buffer of <# is left alone, so that a program may be using it.

| IEEE-DOUBLE? [IF] 17 [ELSE] 11 [THEN] EQU MOST-FIGURES  \ As many as tell any two floats apart.

\ The float being written is 0.figures * 10^POINT-PLACE. Zeros at the end of the figures are left out.
| MOST-FIGURES 4 + EQU /FIGURES
| /FIGURES BUFFER: FIGURE-BUFFER
| VARIABLE FIRST-FIGURE
| VARIABLE #FIGURES
| VARIABLE POINT-PLACE
| VARIABLE MINUS-SHOWN  \ A flag.

| : FIGURE ( index -- char ) DUP #FIGURES @ U< IF FIRST-FIGURE @ + C@ ELSE DROP [CHAR] 0 THEN ;
| : LAST-FIGURE ( -- char ) #FIGURES @ 1- FIGURE ;
| : DROP-FIGURES ( char -- ) BEGIN #FIGURES @ WHILE DUP LAST-FIGURE = WHILE -1 #FIGURES +! REPEAT THEN DROP ;

| : BITS>TENS ( n1 -- n2 ) 1233 4096 */ ;  \ Times the logarithm of 2.

| : TRUNCATE-LONG ( -- )  \ Its scale is negative.
   LONG-SCALE @ CELL-BITS MOD CELL-BITS + CELL-BITS MOD LONG<<  BEGIN LONG-SCALE @ WHILE 0 LONG-DOWN REPEAT ;

| : LONG>FIGURES ( -- )
   FIGURE-BUFFER /FIGURES + DUP  BEGIN  1- 10 LONG/MOD [CHAR] 0 + OVER C!  LONG-ZERO? UNTIL
   DUP FIRST-FIGURE !  - #FIGURES ! ;

\ Works out at least one figure more than can be shown.
| : F>FIGURES ( -- ) ( F: r -- )
   HAS-SIGN? MINUS-SHOWN !  IS-ORDINARY? 0= IF  FDROP  0 #FIGURES !  1 POINT-PLACE !  EXIT THEN
   MOST-FIGURES 2 + FEXPONENT BITS>TENS -  F>LONG DUP LONG*10^ TRUNCATE-LONG LONG>FIGURES
   #FIGURES @ SWAP - POINT-PLACE !  [CHAR] 0 DROP-FIGURES ;

| : ROUNDS-UP? ( count -- flag )  \ A tie goes to the even figure.
   DUP FIGURE [CHAR] 5 - ?DUP IF NIP 0> EXIT THEN
   DUP 1+ #FIGURES @ <  SWAP 1- FIGURE 1 AND OR  LONG-LOST @ OR 0<> ;

| : INCREMENT-FIGURES ( -- )
   [CHAR] 9 DROP-FIGURES  LAST-FIGURE 1+  #FIGURES @ 0= IF  1 #FIGURES !  1 POINT-PLACE +!  THEN
   FIRST-FIGURE @ #FIGURES @ + 1- C! ;

| : KEEP-FIGURES ( n -- )
   MOST-FIGURES MIN  DUP ROUNDS-UP? SWAP  0 MAX #FIGURES @ MIN #FIGURES !
   IF INCREMENT-FIGURES ELSE [CHAR] 0 DROP-FIGURES THEN ;

| : SPECIAL-NAME ( -- c-addr u ) ( F: r -- )
   IS-NAN? IF S" nan" ELSE S" -inf" HAS-SIGN? 1+ /STRING THEN FDROP ;

\ Word set: Floating-point
\ Stores u digits of r, and gives its decimal exponent, its sign, and false for an infinity or a NaN.
: REPRESENT ( c-addr u -- n negative? finite? ) ( F: r -- )
   IS-FINITE? IF
      F>FIGURES DUP KEEP-FIGURES  0 ?DO I FIGURE OVER I + C! LOOP DROP  POINT-PLACE @ MINUS-SHOWN @ TRUE
   ELSE  2DUP BLANK  HAS-SIGN? >R  SPECIAL-NAME ROT MIN ROT SWAP CMOVE  0 R> FALSE  THEN ;

| VARIABLE SHOWN-AT  \ Where the next character goes, or 0 for the console.
| : SHOW-CHAR ( char -- ) SHOWN-AT @ IF  SHOWN-AT @ C!  1 SHOWN-AT +!  ELSE EMIT THEN ;
| : SHOW-MINUS ( flag -- ) IF [CHAR] - SHOW-CHAR THEN ;
| : SHOW-FIGURES ( end first -- ) ?DO I FIGURE SHOW-CHAR LOOP ;
| : SHOW-DIGIT ( u -- ) 10 MOD [CHAR] 0 + SHOW-CHAR ;
| : SHOW-DECIMAL ( u -- )  \ It is less than 1000.
   DUP 99 > IF DUP 100 / SHOW-DIGIT THEN  DUP 9 > IF DUP 10 / SHOW-DIGIT THEN  SHOW-DIGIT ;
| : SHOW-EXPONENT ( before-point -- )
   [CHAR] E SHOW-CHAR  POINT-PLACE @ SWAP -  DUP 0< SHOW-MINUS ABS SHOW-DECIMAL ;

| : SHOW-AROUND-POINT ( before after -- )
   MINUS-SHOWN @ SHOW-MINUS  OVER 0> IF OVER 0 SHOW-FIGURES ELSE [CHAR] 0 SHOW-CHAR THEN
   [CHAR] . SHOW-CHAR  BOUNDS SHOW-FIGURES ;

| VARIABLE SHOWN-FIGURES  IEEE-DOUBLE? [IF] 15 [ELSE] 9 [THEN] SHOWN-FIGURES !

\ Word set: Floating-point extensions
: PRECISION ( -- u ) SHOWN-FIGURES @ ;  \ How many significant digits F. FS. and FE. show.
: SET-PRECISION ( u -- ) 1 MAX SHOWN-FIGURES ! ;  \ Sets that.

| : FIGURES-READY? ( -- flag ) ( F: r -- )  \ What has no figures is printed instead.
   IS-FINITE? DUP IF F>FIGURES PRECISION KEEP-FIGURES ELSE SPECIAL-NAME TYPE THEN ;
| : SHOW-SCIENTIFIC ( before-point count -- ) OVER - 0 MAX OVER SWAP SHOW-AROUND-POINT SHOW-EXPONENT ;

: F. ( -- ) ( F: r -- )  \ Prints with no exponent.
   FIGURES-READY? IF POINT-PLACE @  #FIGURES @ OVER - 0 MAX SHOW-AROUND-POINT THEN SPACE ;
: FS. ( -- ) ( F: r -- )  \ Prints with one digit before the point, and an exponent.
   FIGURES-READY? IF 1 PRECISION SHOW-SCIENTIFIC THEN SPACE ;
: FE. ( -- ) ( F: r -- )  \ Prints with an exponent that is a multiple of three.
   FIGURES-READY? IF POINT-PLACE @ 1- 3 MOD 3 + 3 MOD 1+ PRECISION SHOW-SCIENTIFIC THEN SPACE ;

\ In a field of a given width.

| : SHOW-MANY ( n char -- ) SWAP 0 MAX 0 ?DO DUP SHOW-CHAR LOOP DROP ;

| : FIXED-FITS? ( width places least-figures -- flag ) ( F: r -- )
   F>FIGURES  OVER POINT-PLACE @ + DUP KEEP-FIGURES > 0=
   -ROT - 1- MINUS-SHOWN @ + POINT-PLACE @ 1 MAX < 0= AND ;
| : FIXED-FIELD ( width places -- )
   TUCK - 1- MINUS-SHOWN @ + POINT-PLACE @ 1 MAX - BL SHOW-MANY  POINT-PLACE @ SWAP SHOW-AROUND-POINT ;

| : ROOM-FOR-FIGURES ( width -- n )  \ Besides the sign, the point and the exponent.
   MINUS-SHOWN @ + 3 -  POINT-PLACE @ 1- TUCK 0< +  SWAP ABS DUP 9 > SWAP 99 > + + ;
| : SCIENTIFIC-FIELD ( width -- ) ( F: r -- )
   F>FIGURES  DUP ROOM-FOR-FIGURES 1 MAX KEEP-FIGURES  DUP ROOM-FOR-FIGURES
   DUP 0< IF DROP [CHAR] * SHOW-MANY EXIT THEN  NIP
   ?DUP IF 1 SWAP SHOW-SCIENTIFIC ELSE  MINUS-SHOWN @ SHOW-MINUS  1 0 SHOW-FIGURES  1 SHOW-EXPONENT  THEN ;

| : SPECIAL-FIELD ( width -- ) ( F: r -- )
   SPECIAL-NAME ROT 0 MAX 0 ?DO  I OVER < IF OVER I + C@ ELSE BL THEN SHOW-CHAR  LOOP 2DROP ;

\ Word set: Floating-point common usage
\ Prints in so many characters, with so many places after the point. It uses an exponent if that would
\ not fit, or would show fewer than the least number of significant digits.
: F.RDP ( width places least -- ) ( F: r -- )
   IS-FINITE? 0= IF 2DROP SPECIAL-FIELD EXIT THEN
   >R 0 MAX 2DUP R> FDUP FIXED-FITS? IF FDROP FIXED-FIELD ELSE DROP SCIENTIFIC-FIELD THEN ;
: F>BUF-RDP ( c-addr width places least -- ) ( F: r -- )  \ Stores what F.RDP would print.
   3 ROLL SHOWN-AT !  ['] F.RDP CATCH  0 SHOWN-AT !  THROW ;
: F>STR-RDP ( width places least -- c-addr width ) ( F: r -- )  \ The same, in the buffer of <#.
   2>R <# 0 MAX 0 ?DO BL HOLD LOOP 0. #>  2DUP 2R> F>BUF-RDP ;
: F.S ( -- )  \ Prints the floating-point stack, and leaves it as it is.
   ." <" FDEPTH 0 .R ." > "  FDEPTH 0 ?DO FDEPTH I - 1- FPICK FS. LOOP ;

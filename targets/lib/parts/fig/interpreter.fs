\ Two habits of fig-FORTH's interpreter that programs lean on. Both are tried on a word that is neither a
\ name nor a number.

| : OBEY ( i*x xt n -- j*x ) 0< STATE @ AND IF COMPILE, ELSE EXECUTE THEN ;  \ What FIND has given.

\ Most systems read a screen in short buffers, whose ends parted words. So column 64 may touch the next line.
| : WORD-END ( -- offset ) >IN @  SOURCE DROP OVER + 1- C@ BL > 0= + ;  \ Of the word just parsed.
| : OVERHANG ( u -- n | 0 ) WORD-END /LINE MOD  TUCK > AND  BLK @ 0<> AND ;  \ How much of it is in the next line.
| : SPLIT? ( i*x c-addr u -- j*x true | i*x false )
   DUP OVERHANG DUP 0= IF NIP NIP EXIT THEN
   WORD-END OVER - >IN !  - TEXT>HERE
   HERE FIND ?DUP IF OBEY ELSE COUNT EVALUATE THEN TRUE ;

\ While WIDTH was small, a head kept a name's length and only its first letters. Such a word answers to many
\ names, and finds at HERE the one that was used: $.. may read $1B as a number. The last few are kept here.
| 8 EQU #PATTERNS
| 8 EQU /PATTERN  \ How many letters count, and the counted name.
| #PATTERNS /PATTERN * BUFFER: PATTERNS
| VARIABLE NAME-WIDTH  LENGTH-BITS NAME-WIDTH !

| : NOTE-PATTERN ( -- )
   NAME-WIDTH @ /PATTERN < IF
      LATEST @ HEAD>NAME  DUP NAME-WIDTH @ 1+ [ /PATTERN 1- ] LITERAL WITHIN IF
         PATTERNS DUP /PATTERN + [ #PATTERNS 1- /PATTERN * ] LITERAL MOVE
         NAME-WIDTH @ PATTERNS C!  PATTERNS 1+ PLACE
      ELSE 2DROP THEN
   THEN ;
| : FITS? ( c-addr u pattern -- flag ) COUNT >R COUNT ROT = IF R@ SWAP R> SAME-NAME? ELSE R> DROP 2DROP FALSE THEN ;
| : PATTERN? ( i*x c-addr u -- j*x true | i*x false )
   PATTERNS [ #PATTERNS /PATTERN * ] LITERAL BOUNDS DO
      2DUP I FITS? IF  I 1+ FIND ?DUP IF 2SWAP TEXT>HERE UNLOOP OBEY TRUE EXIT THEN DROP  THEN
   /PATTERN +LOOP 2DROP FALSE ;

| : OLD-HABIT? ( i*x c-addr u -- j*x true | i*x false ) 2DUP 2>R PATTERN? DUP IF 2R> 2DROP ELSE DROP 2R> SPLIT? THEN ;

:NONAME ( i*x c-addr u -- j*x )
   2DUP 2>R [ ACTION-OF INTERPRET-LITERAL ] LITERAL CATCH
   DUP -13 = IF  DROP 2DROP 2R@ OLD-HABIT? 0= -13 AND  THEN  2R> 2DROP THROW ;
PATCHES-HOOK INTERPRET-LITERAL

HOST
:NONAME ( i*x c-addr u -- j*x j )
   2DUP 2>R [EARLIER-NUMBER]  DUP 0= IF DROP 2R@ OLD-HABIT? THEN  2R> 2DROP ;
PATCHES-HOST-HOOK OTHER-NUMBER
TARGET

\ Word set: fig-FORTH
\ Holds how many letters of a new name count. It has an effect on the last 8 names of up to 6 letters.
' NAME-WIDTH KNOWN-AS WIDTH ( -- addr )

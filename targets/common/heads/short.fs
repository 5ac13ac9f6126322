\ A short head is Caltech's: two cells that keep a name's length, its first three characters and
\ its last, in six bits each. The low four bits of the first character are the number of its thread.
\
\    first cell    precedence:1  length code:3  third:6  second:6
\    second cell   link:8 or more  last:6  rest of the first:2
\
\ The link is the distance to the next older head, in steps of the alignment. If that does not fit
\ it is 0, and the address follows in a third cell. The oldest head has its thread's number there.

| $8000 EQU IMMEDIATE-BIT
| 1 ALIGNED 2/ EQU LINK-SHIFT
| -1 8 RSHIFT EQU LONGEST-LINK

| : LETTER ( c-addr u n -- char ) TUCK > IF + C@ UPPER ELSE 2DROP BL THEN ;
| : +LETTER ( c-addr u x1 n -- c-addr u x2 ) SWAP >R >R 2DUP R> LETTER BL - 63 AND  R> 6 LSHIFT + ;

\ Blanks show the length of a name shorter than four. Its code is then free to mark the characters
\ that six bits cannot hold, so that { is not taken for ;
| : LENGTH-CODE ( c-addr u -- x )
   DUP 3 > IF NIP 4 - 7 MIN EXIT THEN  0 ROT ROT BOUNDS ?DO 2* I C@ UPPER 95 > - LOOP ;

\ The first cell, and the second's low byte above the thread's number.
| : NAME>KEY ( c-addr u -- x1 x2 )
   2DUP LENGTH-CODE 2 +LETTER 1 +LETTER >R  0 OVER 1- 3 MAX +LETTER 0 +LETTER  NIP NIP R> SWAP ;

| : KEY>THREAD ( x2 wid -- addr ) SWAP 15 AND CELLS + CELL+ CELL+ ;
| : SHORT-LINK ( older head -- u | 0 )
   OVER - LINK-SHIFT RSHIFT  LONGEST-LINK OVER U< 0= AND  SWAP 0<> AND ;

| : LINK, ( x2 older -- )
   2DUP HERE CELL - SHORT-LINK  TUCK 8 LSHIFT SWAP 4 RSHIFT + ,
   IF 2DROP ELSE DUP IF NIP ELSE DROP 15 AND THEN , THEN ;

| : HEAD, ( c-addr u wid -- head thread )
   >R NAME>KEY  DUP R> KEY>THREAD >R  HERE ROT ,  SWAP R@ @ LINK,  R> ;

| : SET-IMMEDIATE ( head -- ) DUP @ IMMEDIATE-BIT OR SWAP ! ;
| : SET-COMPILE-ONLY ( head -- ) DROP ;  \ There is no bit left for it.

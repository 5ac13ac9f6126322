\ Nim, against a machine that knows the trick. Whoever takes the last match wins.
\    forthmeta run --target 8080 --entry MAIN nim.fs

3 CONSTANT #HEAPS
CREATE HEAPS  3 , 5 , 7 ,

: HEAP ( n -- addr ) CELLS HEAPS + ;
: EMPTY? ( -- flag ) 0  #HEAPS 0 DO I HEAP @ OR LOOP 0= ;
: .HEAPS ( -- ) #HEAPS 0 DO  CR [CHAR] A I + EMIT  I HEAP @ 0 ?DO ."  |" LOOP  LOOP CR ;
: TAKE ( count heap -- ) HEAP SWAP NEGATE SWAP +! ;

: CAPITAL ( char1 -- char2 ) DUP [CHAR] a < 0= 32 AND - ;

\ Waits for one of so many keys, from the first on, and gives its place among them.
: CHOICE ( first count -- n ) BEGIN KEY CAPITAL 2 PICK -  2DUP U> 0= WHILE DROP REPEAT  NIP TUCK + EMIT ;
: WHICH-HEAP ( -- heap ) BEGIN ." Heap? " [CHAR] A #HEAPS CHOICE SPACE  DUP HEAP @ 0= WHILE DROP REPEAT ;
: YOUR-MOVE ( -- ) WHICH-HEAP  ." How many? " [CHAR] 1 OVER HEAP @ CHOICE 1+  SWAP TAKE ;

\ Whoever is to move loses when the heaps, taken bit by bit, add up to nothing.
: BALANCE ( -- x ) 0  #HEAPS 0 DO I HEAP @ XOR LOOP ;
: SURPLUS ( heap -- count ) HEAP @ BALANCE IF DUP BALANCE XOR - ELSE 1 MIN THEN ;
: BEST-MOVE ( -- count heap ) 0 BEGIN DUP SURPLUS 1 < WHILE 1+ REPEAT  DUP SURPLUS SWAP ;
: MY-MOVE ( -- ) BEST-MOVE  CR ." I take " OVER . ." from " DUP [CHAR] A + EMIT  TAKE ;

: MAIN ( -- )
   BEGIN
      .HEAPS YOUR-MOVE  EMPTY? IF CR ." You win." CR EXIT THEN
      MY-MOVE EMPTY?
   UNTIL CR ." I win." CR ;

\ Spelling the name in a short head, with a point for each character that was not kept.

| 11 BUFFER: SPELLING

| : THREAD# ( head -- u ) BEGIN LINK@ DUP #THREADS U< UNTIL ;
| : SPELL ( x1 n -- x2 ) >R  DUP 63 AND BL + SPELLING R> + C!  6 RSHIFT ;
| : WIDEN ( c-addr -- ) DUP C@ 64 + SWAP C! ;
| : WIDEN-MARKED ( code u -- )
   SPELLING + BEGIN OVER WHILE  1- OVER 1 AND IF DUP WIDEN THEN  SWAP 2/ SWAP  REPEAT 2DROP ;

| : HEAD>NAME ( head -- c-addr u )
   SPELLING 11 [CHAR] . FILL  DUP @ 1 SPELL 2 SPELL 7 AND >R
   DUP CELL+ @ 255 AND 4 LSHIFT  SWAP THREAD# +  0 SPELL
   ?DUP IF R@ 3 + SPELL DROP  SPELLING R> 4 + EXIT THEN
   SPELLING 3 -TRAILING  R> OVER WIDEN-MARKED ;

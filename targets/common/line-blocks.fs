\ Blocks from a host on the console line, 64 bytes to an exchange. docs/screens.md has the protocol.

-257 MESSAGE" no block server"

| 2 EQU FRAME-START   | 3 EQU FRAME-END
| 4 EQU /HEADER       \ The block's number in two bytes, the line's, and a request or a status.
| /HEADER /LINE + 2 + 2* 1+ EQU /LETTERS  \ The longest reply, with its end.
| 0 EQU TO-READ       | 1 EQU TO-WRITE     | 2 EQU DONE

\ Needs: the stock kernel on a board with no operating system, whose blocks come down the line.
\ Word set: System
VARIABLE PATIENCE ( -- addr )  \ Holds how many thousand looks for the block server's answer make a time-out.
10 PATIENCE !

| VARIABLE HEARD?  \ Once a server has answered, it is given longer.
| CREATE REQUEST  /HEADER ALLOT
| /LETTERS HIGH-BUFFER REPLY
| CREATE SUMS  0 , 0 ,

| : FRESH-SUMS ( -- ) 1 0 SUMS 2! ;
| : TALLY ( c-addr u -- ) BOUNDS ?DO  I C@ SUMS CELL+ +!  SUMS CELL+ @ SUMS +!  LOOP ;

| : SEND-BYTE ( x -- ) DUP 4 RSHIFT 15 AND [CHAR] a + EMIT  15 AND [CHAR] a + EMIT ;
| : SEND-BYTES ( c-addr u -- ) 2DUP TALLY  BOUNDS ?DO I C@ SEND-BYTE LOOP ;
| : SEND-REQUEST ( c-addr u -- )
   FRAME-START EMIT  FRESH-SUMS  REQUEST /HEADER SEND-BYTES  SEND-BYTES
   SUMS 2@ SWAP SEND-BYTE SEND-BYTE  FRAME-END EMIT ;

| : LOOK ( -- char | 0 ) 1000 0 DO POLL-KEY ?DUP IF UNLOOP EXIT THEN LOOP 0 ;
| : AWAIT ( -- char | 0 )
   POLL-KEY ?DUP IF EXIT THEN
   PATIENCE @ HEARD? @ LSHIFT 0 ?DO LOOK ?DUP IF UNLOOP EXIT THEN LOOP 0 ;

\ The first key that comes before the frame is kept for KEY.
| : AWAIT-FRAME ( -- flag )
   BEGIN AWAIT DUP WHILE DUP FRAME-START <> WHILE
      NEXT-KEY @ HEARD? @ OR IF DROP ELSE NEXT-KEY ! THEN
   REPEAT 4 HEARD? ! THEN ;

\ The letters are only stored as they come, since the line will not wait.
| : RECEIVE-LETTERS ( -- u )
   REPLY DUP /LETTERS BOUNDS DO AWAIT DUP I C! BL < IF I SWAP - UNLOOP EXIT THEN LOOP DROP /LETTERS ;
| : NIBBLE ( c-addr -- u ) C@ [CHAR] a - 15 AND ;
| : DECODE ( u1 -- u2 )
   2/ REPLY OVER 0 ?DO  DUP I 2* + DUP NIBBLE 4 LSHIFT SWAP 1+ NIBBLE +  OVER I + C!  LOOP DROP ;
| : SOUND? ( u -- flag )
   DUP [ /HEADER 2 + ] LITERAL < IF DROP FALSE EXIT THEN
   FRESH-SUMS  REPLY SWAP 2 - 2DUP TALLY  + COUNT SWAP C@  SUMS 2@ ROT - -ROT - OR 255 AND 0=
   REPLY 3 REQUEST 3 COMPARE 0= AND ;

\ Sends the request with some bytes. Gives how many came back, or -1 if they could not be had.
| : EXCHANGE-LINE ( c-addr u1 -- u2 | -1 )
   6 0 DO
      2DUP SEND-REQUEST
      AWAIT-FRAME IF  RECEIVE-LETTERS DECODE DUP SOUND? IF
         NIP NIP [ /HEADER 2 + ] LITERAL -  REPLY 3 + C@ DONE <> OR  UNLOOP EXIT
      THEN DROP THEN
   LOOP 2DROP  HEARD? @ 0= -257 ?THROW  0 HEARD? !  -1 ;

| : ASK-FOR ( u request -- )
   REQUEST 3 + C!  DUP 8 RSHIFT DUP 255 U> -35 ?THROW REQUEST 1+ C!  255 AND REQUEST C! ;

:NONAME ( addr u -- )
   TO-READ ASK-FOR  DUP /BLOCK BLANK
   16 0 DO  I REQUEST 2 + C!  0 0 EXCHANGE-LINE DUP 0< -33 ?THROW  REPLY /HEADER + 2 PICK ROT MOVE  /LINE +  LOOP
   DROP ; IS READ-BLOCK

:NONAME ( addr u -- )
   TO-WRITE ASK-FOR
   16 0 DO  I REQUEST 2 + C!  DUP /LINE -TRAILING EXCHANGE-LINE 0< -34 ?THROW  /LINE +  LOOP
   DROP ; IS WRITE-BLOCK

\ Waiting for some milliseconds.

REQUIRE ../lib/standard/clock.fs

\ Under TOPS-10 the time goes back at midnight, which then ends the wait.
| : AWAIT-CLOCK ( u -- )
   1000 UM* MICROSECONDS BEGIN  2OVER 2OVER MICROSECONDS 2SWAP D- DU<  UNTIL 2DROP 2DROP ;

[BOARD] bare [IF]
   \ The KA10 and the KI10 have only a flag that the mains set.
   | 512 EQU CLOCK-FLAG
   | CODE AWAIT-TICK ( -- )  0 CLOCK-FLAG CONO,  BEGIN, 0 CLOCK-FLAG CONSO, SKIPPED UNTIL,  NEXT,  END-CODE

   \ The first tick may come at once, and a part of a tick counts as one.
   | : (MS) ( u -- ) MODEL @ 0= IF 60 1000 */ 2 + 0 DO AWAIT-TICK LOOP ELSE AWAIT-CLOCK THEN ;
[ELSE]
   | : (MS) ( u -- ) AWAIT-CLOCK ;
[THEN]

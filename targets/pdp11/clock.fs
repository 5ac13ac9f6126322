\ RT-11's time and date. A bare machine has ticks at most, and nothing that counts them.

[BOARD] rt11 [IF]
   OCTAL

   | 10400 EQU .GTIM   | 5000 EQU .DATE
   | 54 EQU MONITOR-BASE   | 300 EQU >CONFIGURATION   | 40 EQU 50-HZ-BIT

   | CREATE TICK-COUNT  0 , 0 ,
   | CREATE TIME-REQUEST  .GTIM ,  TICK-COUNT ,

   | CODE READ-TICKS ( -- )  0 TIME-REQUEST # MOV,  375 EMT,  NEXT,  END-CODE
   | CODE DATE-WORD ( -- x )  0 .DATE # MOV,  374 EMT,  S -) 0 MOV,  NEXT,  END-CODE

   DECIMAL

   | : TICKS-TODAY ( -- ud ) READ-TICKS TICK-COUNT 2@ ;
   | : TICK-RATE ( -- u ) MONITOR-BASE @ >CONFIGURATION + @ 50-HZ-BIT AND IF 50 ELSE 60 THEN ;

   \ From the top: the years' bits 5 and 6, the month, the day, and the rest of the years since 1972.
   \ All are zero until the date is set.
   | : UNPACK-DATE ( x -- day month year )
      >R  R@ 5 RSHIFT 31 AND 1 MAX  R@ 10 RSHIFT 15 AND 1 MAX  R@ 14 RSHIFT 32 * R> 31 AND + 1972 + ;

   \ Reading the ticks is what makes the monitor turn the date over, so they come first.
   | : CALENDAR ( -- second minute hour day month year )
      TICKS-TODAY TICK-RATE 60 * UM/MOD  SWAP TICK-RATE /  SWAP 60 /MOD  DATE-WORD UNPACK-DATE ;
   | : MICROSECONDS ( -- ud ) TICKS-TODAY 1000000. TICK-RATE UM/MOD NIP UT* DROP ;
[THEN]

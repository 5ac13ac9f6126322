\ The time and the date, from the KS10's time base or from the operating system.

OCTAL

[BOARD] bare [IF]
   | 702200000000 EQU RDTIM

   \ It gains 4096 in a millisecond. The low word has 35 bits.
   | CODE TIME-BASE ( -- low high )  DUP,  RDTIM 3 + ,  S 4 PUSH,  T 3 MOVE,  NEXT,  END-CODE

   DECIMAL

   | : MICROSECONDS ( -- ud )
      MODEL @ 0> 0= ABORT" only a KS10 keeps the time"  TIME-BASE SWAP 2* SWAP  125 1024 M*/ ;
[THEN]

[BOARD] its [IF]
   \ These give what they read to accumulator 3.
   | 042140000017 EQU .RDTIME   | 042140000100 EQU .RYEAR   | 042140000102 EQU .RDATIM

   | CODE THIRTIETHS ( -- u )  .RDTIME ,  DUP,  T 3 MOVE,  NEXT,  END-CODE
   | CODE THIS-YEAR ( -- u )  .RYEAR ,  DUP,  T 3 HRRZ,  NEXT,  END-CODE
   | CODE SIXBIT-TIME ( -- yymmdd hhmmss )  .RDATIM ,  DUP,  S 4 PUSH,  T 3 MOVE,  NEXT,  END-CODE

   DECIMAL

   | : LAST-PAIR ( x1 -- n x2 ) DUP 15 AND  OVER 6 RSHIFT 15 AND 10 * +  SWAP 12 RSHIFT ;
   | : CALENDAR ( -- second minute hour day month year )
      SIXBIT-TIME  DUP -1 = ABORT" ITS does not know the time"
      SWAP >R  LAST-PAIR LAST-PAIR LAST-PAIR DROP  R> LAST-PAIR LAST-PAIR DROP  THIS-YEAR ;
   | : MICROSECONDS ( -- ud ) THIRTIETHS 0 100000 3 M*/ ;
[THEN]

[BOARD] tops10 [IF]
   \ These give what they read to T.
   | 047040000014 EQU .DATE   | 047040000023 EQU .MSTIME

   | CODE DAY-NUMBER ( -- u )  DUP,  .DATE ,  NEXT,  END-CODE  \ Since 1964, in months of 31 days.
   | CODE MILLISECONDS ( -- u )  DUP,  .MSTIME ,  NEXT,  END-CODE  \ Since midnight.

   DECIMAL

   | : CALENDAR ( -- second minute hour day month year )
      MILLISECONDS 1000 / 60 /MOD 60 /MOD  DAY-NUMBER 31 /MOD SWAP 1+ SWAP  12 /MOD SWAP 1+ SWAP  1964 + ;
   | : MICROSECONDS ( -- ud ) MILLISECONDS 1000 UM* ;
[THEN]

DECIMAL

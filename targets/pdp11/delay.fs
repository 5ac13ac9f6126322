\ Waiting for some milliseconds, by counting.

\ How often DEC and BNE run in a millisecond, with the memory that each model usually has.
| 130  [CPU] 11/20 [IF] DROP 205 [THEN]  [CPU] 11/23 [IF] DROP 290 [THEN]
   [CPU] 11/40 [IF] DROP 365 [THEN]  [CPU] 11/73 [IF] DROP 940 [THEN]  EQU MILLISECOND-ROUNDS

| CODE (MS) ( u -- )
   T S )+ MOV,  BEGIN,  TT MILLISECOND-ROUNDS # MOV,  BEGIN, TT DEC, EQ UNTIL,  T LOOP,  NEXT,
END-CODE

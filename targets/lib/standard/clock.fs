\ The time and the date, on the boards that have a clock.
\ Fetched when a source needs it.

BEGIN-LIBRARY  BEGIN-THREADED

INCLUDE-TARGET clock.fs

\ Needs: a board that knows the date: rt11 on the pdp11, or its or tops10 on the pdp10.
[DEFINED] CALENDAR [IF]
\ Word set: Facility extensions
   : TIME&DATE ( -- second minute hour day month year ) CALENDAR ;  \ As the operating system has them.

   HOST :NONAME ( -- second minute hour day month year ) 0 0 0 1 1 1970 ; TARGET STANDS-IN-FOR TIME&DATE
[THEN]

\ Needs: a board with a clock: rt11 on the pdp11, or any on the pdp10.
[DEFINED] MICROSECONDS [IF]
\ Word set: Common usage
   : UTIME ( -- ud ) MICROSECONDS ;  \ A time in microseconds, to subtract from a later one. It may wrap round.
   : CPUTIME ( -- ud 0 0 ) UTIME 0 0 ;  \ The same time, and none for the system.

   HOST :NONAME ( -- ud ) 0 0 ; TARGET STANDS-IN-FOR UTIME
[THEN]

END-THREADED  END-LIBRARY

\ The console, on top of the board's EMIT and POLL-KEY.

\ Word set: Core
VARIABLE BASE ( -- addr )  \ Holds the radix in which numbers are read and printed.
?: TYPE ( c-addr u -- ) BOUNDS ?DO I C@ EMIT LOOP ;  \ Prints a string.
?: CR ( -- ) 13 EMIT 10 EMIT ;  \ Begins a new line.

\ KEY runs this while it waits. A board may have a way to wait, and a multitasker has another.
| DEFER IDLE  [DEFINED] AWAIT-KEY [IF] ' AWAIT-KEY [ELSE] ' CHARS [THEN] IS IDLE

| VARIABLE LAST-KEY
| VARIABLE NEXT-KEY  \ Read and not yet taken, or 0.

\ CR LF is one key.
| : READ-KEY ( -- char | 0 )
   POLL-KEY DUP IF  LAST-KEY @ 13 = OVER 10 = AND  OVER LAST-KEY !  0= AND  THEN ;

\ Word set: Facility
: KEY? ( -- flag ) NEXT-KEY @ 0= IF READ-KEY NEXT-KEY ! THEN  NEXT-KEY @ 0<> ;  \ Whether a key is waiting.
HOST :NONAME ( -- flag ) 0 ; TARGET STANDS-IN-FOR KEY?  \ So that a build can be repeated.

\ Word set: Core
: KEY ( -- char ) BEGIN KEY? 0= WHILE IDLE REPEAT  NEXT-KEY @  0 NEXT-KEY ! ;  \ Waits for a key, and does not echo it.

\ A line is edited as the start and end of its buffer, and the cursor between them.
| : RUB-OUT ( start end cursor -- start end cursor' )
   >R OVER R> TUCK <> IF 1-  8 EMIT BL EMIT 8 EMIT THEN ;
| : RUB-LINE ( start end cursor -- start end start ) BEGIN DUP >R RUB-OUT DUP R> = UNTIL ;
| : INSERT ( end cursor char -- end cursor' ) >R 2DUP <> IF R@ EMIT  R@ OVER C! 1+ THEN R> DROP ;
| : EDIT ( start end cursor char -- start end cursor' )
   DUP 127 = OVER 8 = OR IF DROP RUB-OUT EXIT THEN
   DUP 21 = IF DROP RUB-LINE EXIT THEN  \ Control-U
   BL MAX INSERT ;

: ACCEPT ( c-addr +n1 -- +n2 )  \ Reads a line of at most n1 characters, with rubout and control-U.
   OVER + OVER  BEGIN KEY  DUP 13 <> OVER 10 <> AND WHILE EDIT REPEAT
   DROP NIP SWAP -  BL EMIT ;

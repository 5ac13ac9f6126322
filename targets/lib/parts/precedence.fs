\ Ewing's IMMEDIATE, which may stand inside the definition that it marks. After a word that makes a
\ definition it is meant for that one, as in other Forths.

\ The cells of a thread are not told from its literals, so this checks that a cell could be a token.
| : OLDER-THREAD? ( x xt -- flag )
   OVER ['] HEADER ROT WITHIN  OVER DUP ALIGNED = AND  IF THREADED? ELSE DROP FALSE THEN ;
| : THREAD-GOES-ON? ( addr -- flag ) DUP HERE <>  SWAP @ ['] EXIT <> AND ;

\ Whether a colon definition begins another, itself or through the words that it calls.
| : DEFINES? ( xt -- flag )
   DUP ['] HEADER = IF DROP TRUE EXIT THEN
   DUP /COLON-FIELD + BEGIN DUP THREAD-GOES-ON? WHILE
      2DUP @ SWAP OLDER-THREAD? IF  DUP @ RECURSE IF 2DROP TRUE EXIT THEN  THEN  1+ ALIGNED
   REPEAT 2DROP FALSE ;

| : OPEN-ONE-DEFINES? ( -- flag ) LATEST-XT @ DEFINES? ;
HOST :NONAME ( -- flag ) ['] HEADER DEFINITION-CALLS? ; TARGET STANDS-IN-FOR OPEN-ONE-DEFINES?

\ Word set: Caltech
\ Marks the newest word, even from inside it. After a defining word it marks what that will define.
: IMMEDIATE ( -- ) STATE @ IF OPEN-ONE-DEFINES? IF POSTPONE IMMEDIATE EXIT THEN THEN  IMMEDIATE ; IMMEDIATE

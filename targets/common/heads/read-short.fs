\ Reading short heads.

| : DISTANCE ( head -- u | 0 ) CELL+ @ 8 RSHIFT LINK-SHIFT LSHIFT ;
| : LINK@ ( head1 -- head2 | thread ) DUP DISTANCE ?DUP IF - ELSE CELL+ CELL+ @ THEN ;
| : OLDER ( head1 -- head2 | 0 ) LINK@  15 OVER U< AND ;
| : HEAD>XT ( head -- xt ) DUP DISTANCE 0= IF CELL+ THEN CELL+ CELL+ ;
| : IMMEDIATE? ( head -- flag ) @ IMMEDIATE-BIT AND 0<> ;
| : COMPILE-ONLY? ( head -- false ) DROP 0 ;

| : FIND-IN ( c-addr u wid -- head | 0 )
   >R NAME>KEY  DUP R> KEY>THREAD @  SWAP 4 RSHIFT >R
   BEGIN DUP WHILE
      2DUP @ $7FFF AND = IF  DUP CELL+ @ 255 AND R@ = IF NIP R> DROP EXIT THEN  THEN  OLDER
   REPEAT NIP R> DROP ;

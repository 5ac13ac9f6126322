\ The last part of every kernel: what it starts with, and what is settled after the last source.

| : COLD ( -- ) CR ." forthmeta" CR LISTEN ;

HOST
| : STORE-ORDER ( -- )
   GET-CURRENT CURRENT !
   GET-ORDER  DUP #LISTS > ABORT" the search order has more lists than the kernel can hold"
   CONTEXT !  LISTS ?DO I ! CELL +LOOP ;

:NONAME ( -- )
   ENTRY-XT ?DUP 0= IF ['] COLD THEN  BOOT-THREAD !  ['] BYE BOOT-THREAD CELL+ !
   STORE-ORDER  0 HLD !  0 #OPEN !
   ROM? IF HERE FENCE ! THEN ; IS FINISH
TARGET

LAY-ACTIONS  ALIGN HERE FENCE !

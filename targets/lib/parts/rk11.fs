\ The RK11 controller, for rk05.fs and for a system that boots from an RK05.

BEGIN-LIBRARY  OCTAL

| 177404 EQU RKCS   | 177406 EQU RKWC   | 177410 EQU RKBA   | 177412 EQU RKDA
| 1 EQU RK-RESET    | 3 EQU RK-WRITE    | 5 EQU RK-READ     | 200 EQU RK-READY
| #2436 EQU #RK-BLOCKS  \ 203 cylinders of two tracks of twelve sectors, two sectors to a block.

| : RK-COMMAND ( x -- ok? ) RKCS !  BEGIN RKCS @ RK-READY AND UNTIL  RKCS @ 0< 0= ;

\ A disk address is drive * 20000 + track * 20 + sector.
| : RK-TRANSFER ( addr u drive command -- ok? )
   >R >R  RK-RESET RK-COMMAND DROP
   2* #12 /MOD 20 * +  R> 20000 * + RKDA !  RKBA !  -1000 RKWC !  R> RK-COMMAND ;

END-LIBRARY

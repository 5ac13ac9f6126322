\ Blocks on an RK05 disk, for the bare PDP-11.

[TARGET] pdp11 [BOARD] bare AND 0= [IF]
   HOST :NONAME TRUE ABORT" rk05.fs is for the PDP-11's bare board" ; EXECUTE TARGET
[THEN]

BEGIN-LIBRARY  OCTAL

| 177404 EQU RKCS   | 177406 EQU RKWC   | 177410 EQU RKBA   | 177412 EQU RKDA
| 1 EQU RK-RESET    | 3 EQU RK-WRITE    | 5 EQU RK-READ     | 200 EQU RK-READY
| #2436 EQU #BLOCKS  \ 203 cylinders of two tracks of twelve sectors, two sectors to a block.

\ Word set: RK05
0 VALUE RK-DRIVE ( -- n )  \ The drive that holds the blocks.

| : RK-COMMAND ( x -- ok? ) RKCS !  BEGIN RKCS @ RK-READY AND UNTIL  RKCS @ 0< 0= ;

| : RK-TRANSFER ( addr u command -- ok? )
   >R  DUP #BLOCKS U< 0= #-35 ?THROW  RK-RESET RK-COMMAND DROP
   2* #12 /MOD 20 * +  RK-DRIVE 20000 * + RKDA !  RKBA !  -1000 RKWC !  R> RK-COMMAND ;

:NONAME ( addr u -- ) RK-READ RK-TRANSFER 0= #-33 ?THROW ; IS READ-BLOCK
:NONAME ( addr u -- ) RK-WRITE RK-TRANSFER 0= #-34 ?THROW ; IS WRITE-BLOCK

END-LIBRARY

\ Blocks on an RK05 disk, for the bare PDP-11.

[TARGET] pdp11 [BOARD] bare AND 0= [IF]
   HOST :NONAME TRUE ABORT" rk05.fs is for the PDP-11's bare board" ; EXECUTE TARGET
[THEN]

REQUIRE parts/rk11.fs
BEGIN-LIBRARY

\ Word set: RK05
0 VALUE RK-DRIVE ( -- n )  \ The drive that holds the blocks.

\ The pack that was booted has its blocks after the system.
| : PACK-BLOCK ( u1 -- u2 )
   [DEFINED] BOOTS-FROM-RK05 [IF]  RK-DRIVE BOOT-UNIT @ = IF PAST-SYSTEM THEN  [THEN]
   DUP #RK-BLOCKS U< 0= -35 ?THROW ;

:NONAME ( addr u -- ) PACK-BLOCK RK-DRIVE RK-READ RK-TRANSFER 0= -33 ?THROW ; IS READ-BLOCK
:NONAME ( addr u -- ) PACK-BLOCK RK-DRIVE RK-WRITE RK-TRANSFER 0= -34 ?THROW ; IS WRITE-BLOCK

END-LIBRARY

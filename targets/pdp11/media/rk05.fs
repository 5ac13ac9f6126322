\ The driver of a system that boots from an RK05.

BEGIN-LIBRARY  INCLUDE prelude.fs  HAS-KERNEL? [IF]

REQUIRE ../../lib/parts/rk11.fs

| -1 EQU BOOTS-FROM-RK05  \ For rk05.fs.
| CHAR R CHAR K 256 * + EQU MEDIUM-MARK
| #RK-BLOCKS EQU #MEDIUM-BLOCKS

| : READ-MEDIUM ( addr u -- ok? ) BOOT-UNIT @ RK-READ RK-TRANSFER ;
| : WRITE-MEDIUM ( addr u -- ok? ) BOOT-UNIT @ RK-WRITE RK-TRANSFER ;

INCLUDE system.fs

[THEN]  END-LIBRARY

\ Blocks and SAVE-SYSTEM on the medium that was booted. Its driver has defined these:
\    MEDIUM-MARK       DEC's name for the device, as two characters
\    #MEDIUM-BLOCKS    how many blocks of 1024 bytes the medium has
\    READ-MEDIUM ( addr u -- ok? )    WRITE-MEDIUM ( addr u -- ok? )    move one of those
\ The first of them holds the boot block, the next 56 the system, and the rest are Forth's.

| 1024 EQU /MEDIUM-BLOCK   | 57 EQU FIRST-FREE-BLOCK
| 512 EQU /BOOT-BLOCK

\ The end of the boot block says what the medium is, and where the system starts and ends.
| /BOOT-BLOCK 8 - EQU >MEDIUM-MARK   | /BOOT-BLOCK 4 - EQU >SYSTEM-START   | /BOOT-BLOCK 2 - EQU >SYSTEM-LENGTH

MEDIUM-MARK BOOT-UNIT CELL+ !  \ This asks the boot block to set BOOT-UNIT.

| : PERSIST ( addr u xt -- ok? )
   3 0 DO  >R 2DUP R@ EXECUTE R> SWAP IF DROP 2DROP -1 UNLOOP EXIT THEN  LOOP  DROP 2DROP 0 ;
| : MUST-READ ( addr u -- ) ['] READ-MEDIUM PERSIST 0= -33 ?THROW ;
| : MUST-WRITE ( addr u -- ) ['] WRITE-MEDIUM PERSIST 0= -34 ?THROW ;

[DEFINED] READ-BLOCK [IF]
| : PAST-SYSTEM ( u1 -- u2 )
   DUP [ #MEDIUM-BLOCKS FIRST-FREE-BLOCK - ] LITERAL U< 0= -35 ?THROW  FIRST-FREE-BLOCK + ;
| : READ-FREE-BLOCK ( addr u -- ) PAST-SYSTEM MUST-READ ;
| : WRITE-FREE-BLOCK ( addr u -- ) PAST-SYSTEM MUST-WRITE ;
' READ-FREE-BLOCK IS READ-BLOCK  ' WRITE-FREE-BLOCK IS WRITE-BLOCK
[THEN]

\ The boot blocks read whole sectors of 128 bytes, and must not move up onto themselves.
| : SYSTEM-LENGTH ( -- u ) HERE /BOOT-BLOCK U< IF /BOOT-BLOCK ELSE HERE 127 + -128 AND THEN ;

| : WRITE-MEMORY ( -- ok? )
   SYSTEM-LENGTH 1- 10 RSHIFT 1+ 0 DO
      I 10 LSHIFT  I 1+  ['] WRITE-MEDIUM PERSIST 0= IF 0 UNLOOP EXIT THEN
   LOOP -1 ;

\ The system that is saved has no CATCH under way and no key waiting, and its base is decimal.
| : WRITE-SYSTEM ( -- )
   HANDLER @ NEXT-KEY @ BASE @  0 HANDLER !  0 NEXT-KEY !  DECIMAL
   WRITE-MEMORY >R  BASE ! NEXT-KEY ! HANDLER !  R> 0= -34 ?THROW ;

\ Free memory for one block, above PAD.
| : SPARE-BLOCK ( -- addr ) /MEDIUM-BLOCK DUP ALLOT NEGATE ALLOT  PAD /PAD + ;

\ Needs: a bootable medium of the pdp11: the format rk05, rl02, rx01 or tu58.
\ Word set: Bootable media
: SAVE-SYSTEM ( -- )  \ Makes the running dictionary the system that this medium boots.
   [DEFINED] READ-BLOCK [IF] FLUSH [THEN]  \ The buffers lie outside what is saved.
   SPARE-BLOCK >R  R@ 0 MUST-READ
   R@ >MEDIUM-MARK + @ MEDIUM-MARK - ABORT" this medium has no system"
   WRITE-SYSTEM  START R@ >SYSTEM-START + !  SYSTEM-LENGTH R@ >SYSTEM-LENGTH + !  R> 0 MUST-WRITE ;

HOST :NONAME ( -- ) TRUE ABORT" only the running target can save its system" ; STANDS-IN-FOR SAVE-SYSTEM  TARGET

\ The machine of the simulator py65: RAM up to $EFFF, and a console of two addresses.

| $200 EQU ORIGIN   | $F000 EQU RAM-END
| $F001 EQU PUT-CHAR   | $F004 EQU GET-CHAR  \ It reads 0 if no key waits.
| $F8 EQU STACK-BASE  \ With room for a little underflow.

ORIGIN 3 +  RAM-END 1-  /WORKSPACE  IMAGE-SPACE
INCLUDE primitives.fs

: EMIT ( char -- ) PUT-CHAR C! ;
| : POLL-KEY ( -- char | 0 ) GET-CHAR C@ ;
CODE BYE ( -- )  BRK,
| CODE FAIL ( -- )  BRK,  END-CODE

STACK-BASE SP0 !  $1FF RP0 !  RAM-END LIMIT !

\ The metacompiler follows an address only while it is whole, so it is kept in a cell.
| CREATE FIRST-THREAD  BOOT-THREAD ,
| LABEL START
   CLD,  $FF # LDX, TXS,  STACK-BASE # LDX,
   FIRST-THREAD @# LDA, IP STA,  FIRST-THREAD 1+ @# LDA, IP 1+ STA,  NEXT,
END-CODE

\ A raw binary starts at its first address.
$4C ORIGIN C!  START ORIGIN 1+ !  ORIGIN STARTS-AT

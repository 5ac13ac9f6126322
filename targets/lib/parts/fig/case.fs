\ fig-FORTH tells dup from DUP. So a head keeps its name's letter case, and a name in exactly the same case
\ wins. Failing that, one in capitals does, and then one in any case.

EXACT-CASE

SHORT-HEADS? [IF]
| : KEEP-SPELLING ( -- ) ;
[ELSE]

| : RESPELL ( c-addr u head -- ) CELL+ 1+ SWAP CMOVE ;
| : KEEP-SPELLING ( -- ) LAST-NAME 2@ LATEST @ RESPELL ;

HOST
:NONAME ( -- ) ; STANDS-IN-FOR KEEP-SPELLING
:NONAME ( c-addr u wid -- head thread ) >R 2DUP R> [ ACTION-OF LAY-HEAD COMPILE, ]  2SWAP 3 PICK RESPELL ;
PATCHES-HOST-HOOK LAY-HEAD
TARGET

| : HAS-SMALL-LETTER? ( c-addr u -- flag ) FALSE -ROT BOUNDS ?DO  I C@ [CHAR] a - 26 U< OR  LOOP ;
| : SAME-TEXT? ( c-addr1 u1 c-addr2 u2 -- flag ) COMPARE 0= ;

\ The kernel's search finds only heads in capitals. This one compares names in the way that is set.
| DEFER MATCHES? ( c-addr1 u1 c-addr2 u2 -- flag )
| : MATCH-IN ( c-addr u wid -- head | 0 )
   >R 2DUP R> >THREAD BEGIN OLDER DUP WHILE
      2DUP CELL+ C@ LENGTH-BITS AND = IF  DUP 2OVER ROT HEAD>NAME MATCHES? IF NIP NIP EXIT THEN  THEN
   REPEAT NIP NIP ;
| : FIND-WITH ( c-addr u xt -- head | 0 )
   IS MATCHES?  LISTS ?DO  2DUP I @ MATCH-IN ?DUP IF NIP NIP UNLOOP EXIT THEN  CELL +LOOP  2DROP 0 ;

| : FIND-SPELLED ( c-addr u -- head | 0 )
   2DUP HAS-SMALL-LETTER? IF  2DUP ['] SAME-TEXT? FIND-WITH  ?DUP IF NIP NIP EXIT THEN  THEN
   2DUP [ ACTION-OF FIND-NAME COMPILE, ]  ?DUP IF NIP NIP EXIT THEN
   ['] SAME-NAME? FIND-WITH ;
' FIND-SPELLED PATCHES-HOOK FIND-NAME

[THEN]

\ Ng and Ma's gaps in the dictionary, and their overlays.

REQUIRE parts/building.fs  REQUIRE parts/screens.fs
BEGIN-LIBRARY

\ A gap is HERE, and at build time a mark among the host's words. The first is the floor for EMPTY.
| 16 EQU MOST-GAPS
| MOST-GAPS 1+ 2* CELLS BUFFER: GAPS
| VARIABLE #GAPS

| : MARK ( -- x ) 0 ;  ' WORD-MARK STANDS-IN-FOR MARK
| : CUT-BACK ( addr mark -- ) DROP  DUP HERE U< IF DISCARD ELSE DROP THEN ;
HOST :NONAME ( addr mark -- ) NIP FORGET-FROM ; TARGET STANDS-IN-FOR CUT-BACK

| : NTH-GAP ( n -- addr ) 2* CELLS GAPS + ;
| : NOTE-GAP ( n -- ) >R ALIGN MARK HERE SWAP R> NTH-GAP 2! ;
| : LAST-GAP ( -- addr ) #GAPS @ NTH-GAP 2@ DROP  HERE 2DUP U> IF SWAP THEN DROP ;

\ Word set: Gaps
: GAP ( -- )  \ Marks a place in the dictionary, for FORGET and SAVE.
   #GAPS @ MOST-GAPS = ABORT" too many gaps"  1 #GAPS +!  #GAPS @ NOTE-GAP ;
: BRIDGE ( -- ) #GAPS @ 1- 0 MAX #GAPS ! ;  \ Cancels the last gap.

\ Removes the words since the last gap, and the gap.
: FORGET ( -- ) #GAPS @ IF  #GAPS @ NTH-GAP 2@ CUT-BACK  BRIDGE  THEN ;

\ Removes all words since the machine started, or at build time since this library.
: EMPTY ( -- ) GAPS 2@ CUT-BACK  0 #GAPS !  0 NOTE-GAP ;

INCLUDE parts/overlays.fs

HOST
ACTION-OF FINISH  | CONSTANT EARLIER-FINISH
:NONAME ( -- ) EARLIER-FINISH EXECUTE  0 NOTE-GAP ; IS FINISH
TARGET

0 NOTE-GAP  END-LIBRARY

\ Compiling frames and the names of locals at the prompt. At build time the host does both.

\ A definition, or its part after DOES>, has one frame, which it makes before anything else. So locals
\ may be declared anywhere, even in a loop. The target's locals.fs says what a frame is.

| VARIABLE #SLOTS      \ How many cells the frame of the open definition has.
| VARIABLE FRAME-SIZE  \ The cell that tells (FRAME) so, or 0 if that has yet to be laid.
| VARIABLE DOES-PART   \ Where the thread after DOES> begins, or 0 before it.

| : PART-START ( -- addr ) DOES-PART @ ?DUP 0= IF LATEST-XT @ /COLON-ENTRY + THEN ;

\ A frame that is declared late is put in when the thread is complete, and all its branches are known.
| : BRANCHES? ( xt -- flag )
   >R R@ ['] (BRANCH) =  R@ ['] (0BRANCH) = OR  R@ ['] (?DO) = OR  R@ ['] (LOOP) = OR  R> ['] (+LOOP) = OR ;
| : MOVE-STEP ( addr1 -- addr2 )
   DUP CELL+ SWAP @
   DUP ['] (S") = IF DROP COUNT + ALIGNED EXIT THEN
   DUP BRANCHES? IF DROP 2 CELLS OVER +! CELL+ EXIT THEN
   DUP ['] (LIT) = SWAP ['] COMPILE = OR IF CELL+ THEN ;
| : INSERT-FRAME ( -- )
   PART-START BEGIN DUP HERE U< WHILE MOVE-STEP REPEAT DROP
   PART-START DUP 2 CELLS + HERE PART-START -  2 CELLS ALLOT MOVE
   #SLOTS @ CELLS ['] (FRAME) PART-START 2! ;

| : NEW-SLOTS ( u -- slot )
   STATE @ 0= -14 ?THROW
   HERE PART-START = #SLOTS @ 0= AND IF POSTPONE (FRAME) HERE FRAME-SIZE ! 0 , THEN
   FRAME-SIZE @ IF DUP CELLS FRAME-SIZE @ +! THEN  #SLOTS @ SWAP #SLOTS +! ;
| : SLOT@, ( slot -- ) POSTPONE (LOCAL@) 4 + CELLS , ;
| : SLOT!, ( slot -- ) POSTPONE (LOCAL!) 4 + CELLS , ;

\ The names are immediate words in a list of their own, which is searched first while compiling.
| #THREADS 2 + CELLS EQU /LOCAL-LIST
| 16 EQU MOST-LOCALS  \ With the longest names; more of shorter ones fit.
| /LOCAL-LIST LENGTH-BITS 1+ 7 CELLS + MOST-LOCALS * + EQU /LOCAL-NAMES
| /LOCAL-NAMES HIGH-BUFFER LOCAL-LIST  \ The list, and then its words.
| VARIABLE #LOCAL-NAMES                \ How much of that is used, or 0.

| : LOCALS-SHOWN? ( -- flag ) #LOCAL-NAMES @ DUP IF DROP CONTEXT CELL+ @ LOCAL-LIST = THEN ;
| : HIDE-LOCALS ( -- ) LOCALS-SHOWN? IF PREVIOUS THEN ;
| : SHOW-LOCALS ( -- ) #LOCAL-NAMES @ 0<> LOCALS-SHOWN? 0= AND IF GET-ORDER LOCAL-LIST SWAP 1+ SET-ORDER THEN ;
| : FORGET-LOCALS ( -- ) HIDE-LOCALS  0 #LOCAL-NAMES !  0 #SLOTS !  0 FRAME-SIZE !  0 DOES-PART ! ;

| : OPEN-LOCAL-LIST ( -- ) LOCAL-LIST /LOCAL-LIST ERASE  /LOCAL-LIST #LOCAL-NAMES ! ;
| : END-LOCALS ( -- ) ?CLOSED  #SLOTS @ 0<> FRAME-SIZE @ 0= AND IF INSERT-FRAME THEN  FORGET-LOCALS ;

[DEFINED] FORGETTING TURNKEY? 0= AND [IF]  \ An error at the prompt ends the definition, and so its locals.
   :NONAME ( n -- ) FORGET-LOCALS [ ACTION-OF UNCAUGHT COMPILE, ] ;  PATCHES-HOOK UNCAUGHT
[THEN]

\ The body of a local's word is a token to run, and the type and slot to give it.
| : LOCAL-ACTION ( -- ) DOES> DUP CELL+ 2@ ROT @ EXECUTE ;
| CREATE A-LOCAL  LOCAL-ACTION

\ Moves what has been laid since an address to the buffer of names.
| : SET-ASIDE ( addr1 -- addr2 )
   HERE OVER -  OVER DP !  DUP #LOCAL-NAMES @ + /LOCAL-NAMES > ABORT" too many locals"
   LOCAL-LIST #LOCAL-NAMES @ + DUP >R  SWAP DUP #LOCAL-NAMES +! MOVE  R> ;
| : NAME-LOCAL ( c-addr u slot type xt -- )
   #LOCAL-NAMES @ 0= IF OPEN-LOCAL-LIST THEN
   >R 2>R  DUP LENGTH-BITS > -19 ?THROW  LOCAL-LIST HEAD, SWAP DUP SET-IMMEDIATE  ALIGN
   HERE DO-CREATE FIELD,  ['] A-LOCAL ACTION@ SWAP ACTION!  2R> R> , , ,
   SET-ASIDE SWAP !  SHOW-LOCALS ;
| : FIND-LOCAL ( c-addr u -- slot type | 0 )
   DUP 0<> LOCALS-SHOWN? AND IF LOCAL-LIST FIND-IN ELSE 2DROP 0 THEN  DUP IF HEAD>XT >BODY CELL+ 2@ THEN ;

' HOST-NEW-SLOTS STANDS-IN-FOR NEW-SLOTS
' HOST-SLOT@, STANDS-IN-FOR SLOT@,
' HOST-SLOT!, STANDS-IN-FOR SLOT!,
' HOST-NAME-LOCAL STANDS-IN-FOR NAME-LOCAL
' HOST-FIND-LOCAL STANDS-IN-FOR FIND-LOCAL

\ The words that begin and end compiling. At build time each stays what it was.
ALSO FORTH
\ Word set: Core
' [  ' ]  ' DOES>  ' ;  ' :NONAME  ' :
: : ( "name" -- ) FORGET-LOCALS : ;  STANDS-IN-FOR :
\ Word set: Core extensions
: :NONAME ( -- xt ) FORGET-LOCALS :NONAME ;  STANDS-IN-FOR :NONAME
\ Word set: Core
: ; ( -- ) END-LOCALS POSTPONE ; ; COMPILING  STANDS-IN-FOR ;
: DOES> ( -- ) STATE @ IF END-LOCALS THEN  POSTPONE DOES>  HERE DOES-PART ! ; IMMEDIATE  STANDS-IN-FOR DOES>
: ] ( -- ) SHOW-LOCALS ] ;  STANDS-IN-FOR ]
: [ ( -- ) HIDE-LOCALS POSTPONE [ ; IMMEDIATE  STANDS-IN-FOR [
PREVIOUS

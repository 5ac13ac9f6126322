\ From a word to its head, and back. A name field is the part of a head that follows its link.

REQUIRE aliases.fs
BEGIN-LIBRARY  OPT-SIZE

\ While a turnkey image is built, a head may lie apart from its word.
| : HEAD>TOKEN ( head -- xt ) HEAD>XT ;  ' TOKEN-OF-HEAD STANDS-IN-FOR HEAD>TOKEN
| : NAME>TOKEN ( nfa -- xt ) CELL - HEAD>TOKEN MEANING ;
| : NAME>TEXT ( nfa -- c-addr u ) CELL - HEAD>NAME ;

SHORT-HEADS? 0= [IF]

| : IN-LIST? ( head wid -- flag )
   >R DUP HEAD>NAME R> >THREAD @  BEGIN 2DUP <> OVER AND WHILE OLDER REPEAT = ;
| : LIST-OF ( head -- wid | 0 )
   WORDLISTS BEGIN @ DUP WHILE  2DUP CELL - IN-LIST? IF NIP CELL - EXIT THEN  REPEAT NIP ;

\ Programs take a code field to be one cell, so any address this near a token counts as that word's.
| /CODE-FIELD /COLON-FIELD MAX CELL+ 1+ EQU NEARNESS

| : HEAD-OF? ( addr head -- flag )
   DUP DUP ALIGNED <> IF 2DROP FALSE EXIT THEN
   TUCK HEAD>XT - NEARNESS U< IF  DUP LIST-OF SWAP LATEST @ = OR 0<>  ELSE DROP FALSE THEN ;
| : HEAD-BEFORE ( addr -- head | 0 )
   DUP [ NEARNESS LENGTH-BITS + CELL+ CELL+ ] LITERAL 0 DO  1- 2DUP HEAD-OF? IF NIP UNLOOP EXIT THEN  LOOP
   2DROP 0 ;
HOST :NONAME ( addr -- head | 0 ) NEARNESS HEAD-NEAR ; TARGET STANDS-IN-FOR HEAD-BEFORE

| : ALIAS-HEAD ( addr -- head | 0 )
   ALIASES @ BEGIN DUP WHILE  2DUP @ - /COLON-FIELD U> WHILE OLDER-ALIAS REPEAT ALIAS>HEAD THEN NIP ;

CDATA  | CREATE NO-HEAD  0 , 1 C, CHAR ? C, ALIGN  IDATA

\ The name field of the word whose token or parameter field this is. Its name in the dialect comes first.
| : >NAME-FIELD ( addr -- nfa )
   DUP ALIAS-HEAD ?DUP IF NIP ELSE HEAD-BEFORE ?DUP 0= IF NO-HEAD THEN THEN CELL+ ;

[THEN]

OPT-DEFAULT  END-LIBRARY

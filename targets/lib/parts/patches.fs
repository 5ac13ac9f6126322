\ Stores into the kernel's hooks and chains, which MARKER and FORGET undo. A library that left its
\ word in a hook after it was forgotten would crash the system.

BEGIN-LIBRARY

[DEFINED] FORGETTING [IF]
   | VARIABLE PATCHES  \ A chain: link, address, what it held.

   | : UNDO-PATCHES ( from -- from )
      BEGIN PATCHES @ DOOMED? WHILE  PATCHES @ DUP @ PATCHES !  CELL+ 2@ !  REPEAT ;

   HOST
   | : NOTE-PATCH ( addr -- ) CDATA  HERE PATCHES @ , PATCHES LINK!  DUP , @ ,  IDATA ;
[ELSE]  \ This kernel cannot undo one, so it must not forget the library.
   HOST
   | : NOTE-PATCH ( addr -- ) DROP HERE FENCE LINK! ;
[THEN]

| : PATCH! ( x addr -- ) DUP NOTE-PATCH LINK! ;
| : PATCHES-HOOK ( xt "name" -- ) ' >BODY PATCH! ;  \ Like IS, for a deferred word of the image.
| : PATCHES-HOST-HOOK ( xt "name" -- ) ' >BODY LINK! ;  \ Like IS, for one of the metacompiler's.

\ In a word for OTHER-NUMBER: passes on what it does not know to the word that is there now, if any.
| : [EARLIER-NUMBER] ( compiled: c-addr u -- i*x i )
   ACTION-OF OTHER-NUMBER ?DUP IF COMPILE, ELSE POSTPONE 2DROP 0 POSTPONE LITERAL THEN ; IMMEDIATE

\ Like MESSAGE" in the kernel.
| : PATCH-MESSAGE" ( n "text" -- )
   CDATA  HERE MESSAGES @ , SWAP ,  [CHAR] " PARSE STRING,  IDATA  MESSAGES PATCH! ;
TARGET

[DEFINED] FORGETTING [IF] ' UNDO-PATCHES PATCHES-HOOK FORGETTING [THEN]

END-LIBRARY

\ Giving back the dictionary from some address on.

-15 MESSAGE" protected"

| : DOOMED? ( from addr -- from flag ) OVER HERE WITHIN ;
| : PRUNE ( from chain -- from ) BEGIN DUP >R @ DOOMED? WHILE  R@ @ @ R@ !  R> REPEAT R> DROP ;
| : PRUNE-THREADS ( from link -- from )
   CELL+ [ #THREADS CELLS ] LITERAL BOUNDS DO
      I @ BEGIN TUCK DOOMED? ROT SWAP WHILE OLDER REPEAT I !
   CELL +LOOP ;
| : PRUNE-CHOICE ( from addr -- from ) DUP >R @ DOOMED? IF FORTH-WORDLIST R@ ! THEN R> DROP ;

| DEFER FORGETTING ( from -- from )  ' CHARS IS FORGETTING  \ For lib/parts/patches.fs. CHARS does nothing.

| : DISCARD ( from -- )
   DUP FENCE @ HERE WITHIN 0= -15 ?THROW
   FORGETTING  SUBSTITUTIONS PRUNE  WORDLISTS PRUNE
   WORDLISTS BEGIN @ ?DUP WHILE  TUCK PRUNE-THREADS SWAP  REPEAT
   CURRENT PRUNE-CHOICE  LISTS ?DO I PRUNE-CHOICE CELL +LOOP
   DP ! ;

\ The body of a marker: HERE before it, the current list, and a copy of CONTEXT.
| : GO-BACK ( body -- )
   DUP @ DISCARD  CELL+ DUP @ CURRENT !  CELL+ CONTEXT OVER @ 1+ CELLS MOVE ;

\ Word set: Core extensions
: MARKER ( "name" -- )  \ Defines a word that removes itself and all later words.
   HERE CREATE ,  GET-CURRENT ,  GET-ORDER DUP , 0 ?DO , LOOP  DOES> GO-BACK ;

\ Word set: Tools extensions
: FORGET ( "name" -- ) PARSE-HEAD DISCARD ;  \ Removes a word and all later ones.

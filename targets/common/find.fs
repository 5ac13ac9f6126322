\ Finding words by name.

SHORT-HEADS? [IF] INCLUDE heads/read-short.fs [ELSE] INCLUDE heads/read-full.fs [THEN]

| VARIABLE CURRENT
\ How many lists are searched, then those lists from the first to the last.
| CREATE CONTEXT  #LISTS 1+ CELLS ALLOT
| : LISTS ( -- end start ) CONTEXT CELL+ CONTEXT @ CELLS BOUNDS ;

| : SEARCH-LISTS ( c-addr u -- head | 0 )
   LISTS ?DO  2DUP I @ FIND-IN ?DUP IF NIP NIP UNLOOP EXIT THEN  CELL +LOOP  2DROP 0 ;

[DEFINED] BLOCK [IF]  \ The full kernel lets a library change how names are found.
   | DEFER FIND-NAME ( c-addr u -- head | 0 )  ' SEARCH-LISTS IS FIND-NAME
[ELSE]
   HOST | : FIND-NAME ( compiled: c-addr u -- head | 0 ) POSTPONE SEARCH-LISTS ; IMMEDIATE TARGET
[THEN]

| : FOUND ( head -- xt 1 | xt -1 ) DUP HEAD>XT SWAP IMMEDIATE? 2* INVERT ;
| : PARSE-HEAD ( "name" -- head ) NEED-NAME FIND-NAME  DUP 0= -13 ?THROW ;

\ Word set: Core
: FIND ( c-addr -- c-addr 0 | xt 1 | xt -1 )  \ Looks up a counted name. 1 means that it is immediate.
   DUP COUNT FIND-NAME  DUP IF NIP FOUND THEN ;
: ' ( "name" -- xt ) PARSE-HEAD HEAD>XT ;  \ A word's execution token.

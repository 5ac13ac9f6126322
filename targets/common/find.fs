\ Finding words by name.

| : HEAD>NAME ( head -- c-addr u ) CELL+ COUNT LENGTH-BITS AND ;
| : HEAD>XT ( head -- xt ) HEAD>NAME + ALIGNED ;
| : FLAG? ( head bit -- flag ) SWAP CELL+ C@ AND 0<> ;
| : IMMEDIATE? ( head -- flag ) IMMEDIATE-BIT FLAG? ;
| : COMPILE-ONLY? ( head -- flag ) COMPILE-ONLY-BIT FLAG? ;
| : FIND-IN ( c-addr u wid -- head | 0 ) >R 2DUP R> >THREAD @ SEARCH-THREAD ;

| VARIABLE CURRENT
\ How many lists are searched, then those lists from the first to the last.
| CREATE CONTEXT  #LISTS 1+ CELLS ALLOT
| : LISTS ( -- end start ) CONTEXT CELL+ CONTEXT @ CELLS BOUNDS ;

| : FIND-NAME ( c-addr u -- head | 0 )
   LISTS ?DO  2DUP I @ FIND-IN ?DUP IF NIP NIP UNLOOP EXIT THEN  CELL +LOOP  2DROP 0 ;

| : FOUND ( head -- xt 1 | xt -1 ) DUP HEAD>XT SWAP IMMEDIATE? 2* INVERT ;
| : PARSE-HEAD ( "name" -- head ) NEED-NAME FIND-NAME  DUP 0= -13 ?THROW ;

\ Word set: Core
: FIND ( c-addr -- c-addr 0 | xt 1 | xt -1 ) DUP COUNT FIND-NAME  DUP IF NIP FOUND THEN ;
: ' ( "name" -- xt ) PARSE-HEAD HEAD>XT ;

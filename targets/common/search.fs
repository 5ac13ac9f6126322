\ Word lists and the search order.

-49 MESSAGE" search order full"
-50 MESSAGE" search order empty"

| : LINK! ( x addr -- ) ! ;  \ At build time MARKER undoes such a store.
INCLUDE wordlist.fs

\ Word set: Search-order
FORTH-WORDLIST CONSTANT FORTH-WORDLIST ( -- wid )
: WORDLIST ( -- wid ) WORDLIST, ;
: GET-CURRENT ( -- wid ) CURRENT @ ;
: SET-CURRENT ( wid -- ) CURRENT ! ;
: SEARCH-WORDLIST ( c-addr u wid -- 0 | xt 1 | xt -1 ) FIND-IN DUP IF FOUND THEN ;
: GET-ORDER ( -- widn ... wid1 n ) CONTEXT @ 0 ?DO  CONTEXT DUP @ I - CELLS + @  LOOP CONTEXT @ ;
: SET-ORDER ( widn ... wid1 n -- )
   DUP -1 = IF DROP FORTH-WORDLIST DUP 2 THEN
   DUP #LISTS U> -49 ?THROW  CONTEXT !  LISTS ?DO I ! CELL +LOOP ;

\ Word lists and the search order.

-49 MESSAGE" search order full"
-50 MESSAGE" search order empty"

| : LINK! ( x addr -- ) ! ;  \ At build time MARKER undoes such a store.
INCLUDE wordlist.fs

\ Word set: Search-order
FORTH-WORDLIST CONSTANT FORTH-WORDLIST ( -- wid )  \ The word list of the standard words.
: WORDLIST ( -- wid ) WORDLIST, ;  \ Makes an empty word list.
: GET-CURRENT ( -- wid ) CURRENT @ ;  \ The word list that new words go into.
: SET-CURRENT ( wid -- ) CURRENT ! ;  \ Chooses the word list that new words go into.
: SEARCH-WORDLIST ( c-addr u wid -- 0 | xt 1 | xt -1 )  \ Looks up a name in one list. 1 means that it is immediate.
   FIND-IN DUP IF FOUND THEN ;
: GET-ORDER ( -- widn ... wid1 n )  \ The lists that are searched, the first on top.
   CONTEXT @ 0 ?DO  CONTEXT DUP @ I - CELLS + @  LOOP CONTEXT @ ;
: SET-ORDER ( widn ... wid1 n -- )  \ Sets the lists that are searched. -1 means the least order.
   DUP -1 = IF DROP FORTH-WORDLIST DUP 2 THEN
   DUP #LISTS U> -49 ?THROW  CONTEXT !  LISTS ?DO I ! CELL +LOOP ;

\ Vocabularies: word lists with names.

| : ?SEARCHED ( -- widn ... wid1 n ) GET-ORDER DUP 0= -50 ?THROW ;
| : SEARCH-FIRST ( wid -- ) >R GET-ORDER DUP IF NIP ELSE 1+ THEN R> SWAP SET-ORDER ;
| : FIRST-LIST ( -- wid ) ?SEARCHED OVER >R 0 DO DROP LOOP R> ;

\ Word set: Search-order
: DEFINITIONS ( -- ) FIRST-LIST SET-CURRENT ;  \ New words go into the first list searched.

\ Word set: Search-order extensions
: FORTH ( -- ) FORTH-WORDLIST SEARCH-FIRST ;  LATEST @ FORTH-WORDLIST !  \ Makes FORTH-WORDLIST the first list searched.
: ONLY ( -- ) -1 SET-ORDER ;  \ Sets the least search order.
: ALSO ( -- ) ?SEARCHED OVER SWAP 1+ SET-ORDER ;  \ Repeats the first list searched, so that a vocabulary can be added.
: PREVIOUS ( -- ) ?SEARCHED NIP 1- SET-ORDER ;  \ Removes the first list searched.

\ Word set: Common usage
: VOCABULARY ( "name" -- )  \ Defines a word that makes a new word list the first searched.
   WORDLIST CREATE DUP ,  LATEST @ SWAP !  DOES> @ SEARCH-FIRST ;

\ Vocabularies: word lists with names.

| : ?SEARCHED ( -- widn ... wid1 n ) GET-ORDER DUP 0= -50 ?THROW ;
| : SEARCH-FIRST ( wid -- ) >R GET-ORDER DUP IF NIP ELSE 1+ THEN R> SWAP SET-ORDER ;
| : FIRST-LIST ( -- wid ) ?SEARCHED OVER >R 0 DO DROP LOOP R> ;

\ Word set: Search-order
: DEFINITIONS ( -- ) FIRST-LIST SET-CURRENT ;

\ Word set: Search-order extensions
: FORTH ( -- ) FORTH-WORDLIST SEARCH-FIRST ;  LATEST @ FORTH-WORDLIST !
: ONLY ( -- ) -1 SET-ORDER ;
: ALSO ( -- ) ?SEARCHED OVER SWAP 1+ SET-ORDER ;
: PREVIOUS ( -- ) ?SEARCHED NIP 1- SET-ORDER ;

\ Word set: Common usage
: VOCABULARY ( "name" -- ) WORDLIST CREATE DUP ,  LATEST @ SWAP !  DOES> @ SEARCH-FIRST ;

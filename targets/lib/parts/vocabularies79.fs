\ The vocabularies of 1979: one is searched, then any that it is chained to, and then FORTH.

| VARIABLE CHAINS  \ Each entry is a link, a word list, and the list that it is chained to.

| : CHAINED-TO ( wid1 -- wid2 | 0 )
   CHAINS BEGIN @ DUP WHILE  2DUP CELL+ @ = IF NIP CELL+ CELL+ @ EXIT THEN  REPEAT NIP ;
| : ANCESTRY ( wid -- widn ... wid1 n )
   DUP CHAINED-TO ?DUP IF SWAP >R RECURSE R> SWAP 1+ ELSE FORTH-WORDLIST SWAP 2 THEN ;
| : SELECT ( wid -- ) ANCESTRY SET-ORDER ;

CONTEXT CELL+ CURRENT MIRROR-ORDER

\ Word set: Forth-79
: CONTEXT ( -- addr ) CONTEXT CELL+ ;  \ Holds the vocabulary that is searched first.
: CURRENT ( -- addr ) CURRENT ;  \ Holds the vocabulary that new words go into.
: VOCABULARY ( "name" -- )  \ Defines a vocabulary, which is searched on into FORTH.
   WORDLIST CREATE DUP ,  LATEST @ SWAP !  DOES> @ SELECT ;
: FORTH ( -- ) FORTH-WORDLIST SELECT ; IMMEDIATE  \ Makes FORTH the vocabulary that is searched.
: : ( "name" -- ) GET-CURRENT SELECT : ;  \ Begins a definition, and searches the current vocabulary.
: ASSEMBLER ( -- )  \ Searches the assembler's vocabulary, and then the current one.
   GET-CURRENT ANCESTRY  MNEMONICS SWAP 1+ SET-ORDER ; IMMEDIATE
: END-CODE ( -- ) (END-CODE) GET-CURRENT SELECT ;  \ Ends machine code, and searches the current vocabulary.

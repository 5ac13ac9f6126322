\ The fields of a word, and the search order, as F83 has them.

CONTEXT CELL+ CURRENT MIRROR-ORDER

| VARIABLE LAST-COPY

\ Word set: Forth-83
: >BODY ( xt -- addr ) >PARAMETERS ;  \ A word's parameter field, which for a colon definition is its thread.
: >IS ( xt -- addr ) >PARAMETERS ;  \ The cell that IS stores into.
: BODY> ( addr -- xt ) PARAMETERS> ;  \ From a word's parameter field to its token.
: NAME> ( nfa -- xt ) NAME>TOKEN ;  \ From a word's name field to its token.
: .ID ( nfa -- ) NAME>TEXT .SPACED ;  \ Prints a word's name.
: LAST ( -- addr ) LATEST @ CELL+ LAST-COPY !  LAST-COPY ;  \ A cell that holds the name field of the newest word.

SHORT-HEADS? 0= [IF]
: >NAME ( xt -- nfa ) >NAME-FIELD ;  \ From a word's token to its name field.
: N>LINK ( nfa -- lfa ) CELL - ;  \ From a word's name field to its link.
: L>NAME ( lfa -- nfa ) CELL+ ;  \ From a word's link to its name field.
: >LINK ( xt -- lfa ) >NAME N>LINK ;  \ From a word's token to its link.
: LINK> ( lfa -- xt ) L>NAME NAME> ;  \ From a word's link to its token.
[THEN]

: FIND ( c-addr -- c-addr 0 | xt 1 | xt -1 ) FIND-MEANING ;  \ Looks up a counted name. 1 means that it is immediate.
: DEFINED ( "name" -- c-addr 0 | xt 1 | xt -1 ) BL [DIALECT] WORD FIND-MEANING ;  \ Looks up the next word.
' FENCE KNOWN-AS FENCE ( -- addr )  \ Holds the address below which nothing can be forgotten.

: CONTEXT ( -- addr ) CONTEXT CELL+ ;  \ Holds the vocabulary that is searched first.
: CURRENT ( -- addr ) CURRENT ;  \ Holds the vocabulary that takes new words.

\ The last place in the order is FORTH's, as it was ROOT's.
: ALSO ( -- )  \ Doubles the first vocabulary of the order. If that is full, the last but one falls out.
   GET-ORDER DUP #LISTS = IF  1- >R R@ 1- ROLL DROP R>  THEN  OVER SWAP 1+ SET-ORDER ;
: PREVIOUS ( -- )  \ Takes the first vocabulary out of the order, which keeps at least two places.
   GET-ORDER DUP 2 > IF NIP 1- ELSE NIP OVER SWAP THEN SET-ORDER ;
: ROOT ( -- ) FORTH ;  \ The vocabulary that ONLY leaves, which here is FORTH.
VOCABULARY HIDDEN ( -- )  \ A vocabulary for words that users do not need.
VOCABULARY EDITOR ( -- )  \ A vocabulary for an editor's words. It starts empty.
VOCABULARY USER ( -- )  \ It starts empty, so that USER VARIABLE defines an ordinary one.
: FORTH-83 ( -- ) FORTH DEFINITIONS ;  \ Shows that the words of the standard are there.

\ Reading digits.

| : DIGIT ( char -- u ) UPPER [CHAR] 0 -  DUP 9 > IF 7 - DUP 10 < OR THEN ;  \ Huge if it is none.
| : ADD-DIGIT ( ud1 u -- ud2 ) SWAP BASE @ *  ROT BASE @ UM* D+ ;

\ Word set: Core
: >NUMBER ( ud1 c-addr1 u1 -- ud2 c-addr2 u2 )  \ Adds a string's leading digits to ud1, and leaves the rest.
   BEGIN DUP WHILE  OVER C@ DIGIT BASE @ U< WHILE
      >R DUP >R  C@ DIGIT ADD-DIGIT  R> R> 1 /STRING
   REPEAT THEN ;

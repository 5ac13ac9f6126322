\ Name tokens. A name token is the address of a head, so a word without a head has none.
\ Fetched when a source needs it.

BEGIN-LIBRARY  BEGIN-THREADED

\ In a turnkey image a word need not follow its head.
| : NAME>XT ( nt -- xt ) HEAD>XT ;  ' HOST-NAME>XT STANDS-IN-FOR NAME>XT

| : TRAVERSE-THREAD ( i*x xt head -- j*x xt go-on? )
   BEGIN ?DUP WHILE  2DUP OLDER 2>R  SWAP EXECUTE 0= IF 2R> DROP FALSE EXIT THEN  2R>  REPEAT TRUE ;

\ Word set: Tools extensions
\ Gives xt each name token of a list, until it answers false. Of two with one name, the newer comes first.
: TRAVERSE-WORDLIST ( i*x xt wid -- j*x )
   CELL+ CELL+ #THREADS CELLS BOUNDS DO  I @ TRAVERSE-THREAD 0= IF LEAVE THEN  CELL +LOOP DROP ;
: NAME>STRING ( nt -- c-addr u ) HEAD>NAME ;  \ The name, in capitals.
: NAME>INTERPRET ( nt -- xt | 0 ) DUP NAME>XT SWAP COMPILE-ONLY? IF DROP 0 THEN ;  \ What the word does outside definitions.
: NAME>COMPILE ( nt -- x xt )  \ Running xt on x does what the word does in a definition.
   DUP NAME>XT SWAP IMMEDIATE? IF ['] EXECUTE ELSE ['] COMPILE, THEN ;

| : OTHER-WORD? ( 0 xt nt -- 0 xt true | nt xt false ) 2DUP NAME>XT = IF ROT DROP SWAP FALSE ELSE DROP TRUE THEN ;

\ Word set: Common usage
: >NAME ( xt -- nt | 0 )  \ The name token of a word.
   0 SWAP WORDLISTS BEGIN @ ?DUP WHILE
      DUP >R ['] OTHER-WORD? SWAP CELL - TRAVERSE-WORDLIST R>  2 PICK
   UNTIL DROP THEN DROP ;
: NAME>INT ( nt -- xt ) NAME>XT ;  \ The token of the word.
: NAME>COMP ( nt -- x xt ) NAME>COMPILE ;  \ NAME>COMPILE.
: ID. ( nt -- ) HEAD>NAME TYPE SPACE ;  \ Prints the name and a space.
: .ID ( nt -- ) ID. ;  \ ID.
: .NAME ( nt -- ) ID. ;  \ ID.
: LATEST ( -- nt ) LATEST @ ;  \ The name token of the newest word.
: LATESTXT ( -- xt ) LATEST-XT @ ;  \ Its execution token.
: LASTXT ( -- xt ) LATEST-XT @ ;  \ LATESTXT.

| CREATE A-CREATED-WORD
: BODY> ( addr -- xt ) [ A-CREATED-WORD ' A-CREATED-WORD - ] LITERAL - ;  \ The token of the word that has this body.
: FIND-NAME ( c-addr u -- nt | 0 ) FIND-NAME ;  \ Looks for a name in the search order.

ALSO FORTH  ' HOST-FIND-NAME STANDS-IN-FOR FIND-NAME  PREVIOUS

END-THREADED  END-LIBRARY

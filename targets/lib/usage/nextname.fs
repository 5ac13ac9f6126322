\ Naming the next definition with a string.
\ Fetched when a source needs it.

REQUIRE parsing.fs
BEGIN-LIBRARY  BEGIN-THREADED

| LENGTH-BITS 1+ BUFFER: GIVEN-NAME  \ A counted string, which is empty unless a name is waiting.

| : DEFINE-WITH ( i*x xt -- j*x )
   GIVEN-NAME C@ IF  GIVEN-NAME COUNT ROT  0 GIVEN-NAME C!  EXECUTE-PARSING  ELSE EXECUTE THEN ;

\ Word set: Common usage
: NEXTNAME ( c-addr u -- )  \ Gives a name to the next : CREATE VARIABLE CONSTANT VALUE or DEFER.
   DUP LENGTH-BITS U> -19 ?THROW  GIVEN-NAME PLACE ;

ALSO FORTH
\ Word set: Core
: CREATE ( "name" -- ) ['] CREATE DEFINE-WITH ;
: VARIABLE ( "name" -- ) ['] VARIABLE DEFINE-WITH ;
: CONSTANT ( x "name" -- ) ['] CONSTANT DEFINE-WITH ;
\ Word set: Core extensions
: VALUE ( x "name" -- ) ['] VALUE DEFINE-WITH ;
: DEFER ( "name" -- ) ['] DEFER DEFINE-WITH ;
\ Word set: Core
: : ( "name" -- ) ['] : DEFINE-WITH ;
PREVIOUS

END-THREADED  END-LIBRARY

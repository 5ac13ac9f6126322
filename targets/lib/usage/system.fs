\ What a program may ask of the system around it. There is no command line, and no environment.
\ Fetched when a source needs it.

BEGIN-LIBRARY  BEGIN-THREADED

\ Word set: Common usage
VARIABLE ARGC ( -- addr )  \ Holds 1: the program has a name, which is empty, and no arguments.
1 ARGC !
: ARG ( u -- c-addr 0 ) DROP PAD 0 ;  \ An argument, which is empty.
: NEXT-ARG ( -- 0 0 ) 0 0 ;  \ There is no next argument.
: GETENV ( c-addr u -- 0 0 ) 2DROP 0 0 ;  \ There is no such variable.
: SHIFT-ARGS ( -- ) ;  \ There is no argument to drop.
: SCRIPT? ( -- false ) FALSE ;  \ Whether this is a script.
DEFER BOOTMESSAGE ( -- )  \ Has no effect: the system does not run it when it starts.

| : ?SUCCESS ( n -- ) IF FAIL THEN ;
HOST :NONAME ( n -- ) ABORT" the source ends with a status of failure" ; TARGET STANDS-IN-FOR ?SUCCESS

\ BYE is the newest, which closes the files.
: (BYE) ( n -- ) ?SUCCESS [ PREVIOUS ] BYE [ ALSO INTERNALS ] ;  \ BYE if n is 0, and else stops as after an error.

VARIABLE CSP ( -- addr )  \ Holds the depth that !CSP saw.
: !CSP ( -- ) DEPTH CSP ! ;  \ Notes the depth of the stack.
: ?CSP ( -- ) DEPTH CSP @ <> -22 ?THROW ;  \ Throws if the depth has changed since.

| VARIABLE SOURCE-LENGTH
: TIB ( -- c-addr ) SOURCE DROP ;  \ Where the line being interpreted is.
: #TIB ( -- addr ) SOURCE NIP SOURCE-LENGTH !  SOURCE-LENGTH ;  \ Holds its length. A store there has no effect.

VARIABLE SPAN ( -- addr )  \ Holds how many characters EXPECT took.
: EXPECT ( c-addr u -- ) ACCEPT [ ALSO FORTH ] SPAN [ PREVIOUS ] ! ;  \ ACCEPT, with the count in SPAN.

END-THREADED  END-LIBRARY

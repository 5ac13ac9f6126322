\ gforth's other names for conditional compilation.
\ Fetched when a source needs it.

BEGIN-LIBRARY  BEGIN-THREADED

| : OPENS? ( c-addr u -- flag ) 2DUP S" [IFDEF]" SAME-NAME?  -ROT S" [IFUNDEF]" SAME-NAME? OR ;
| : NESTED-ALSO ( depth1 c-addr u -- depth2 )
   2DUP OPENS? IF 2DROP 1+ EXIT THEN  2DUP S" [ENDIF]" SAME-NAME? IF 2DROP 1- EXIT THEN  NESTED ;

\ The kernel's words would pass over the new names without counting them.
ALSO FORTH
\ Word set: Tools extensions
: [ELSE] ( "text" -- ) 1 BEGIN NEXT-NAME NESTED-ALSO ?DUP 0= UNTIL ; IMMEDIATE
: [IF] ( flag "text" -- ) 0= IF POSTPONE [ELSE] THEN ; IMMEDIATE

\ Word set: Common usage
: [IFDEF] ( "name" -- ) POSTPONE [DEFINED] POSTPONE [IF] ; IMMEDIATE  \ [DEFINED] name [IF].
: [IFUNDEF] ( "name" -- ) POSTPONE [UNDEFINED] POSTPONE [IF] ; IMMEDIATE  \ [UNDEFINED] name [IF].
: [ENDIF] ( -- ) ; IMMEDIATE  \ [THEN].
PREVIOUS

END-THREADED  END-LIBRARY

\ CASE. Its branches carry tags of their own, so that THEN cannot close one.

\ Word set: Core extensions
| ?: OPEN-CASE ( -- case-sys ) 0 CASE-TAG OPENED ;
| ?: CLOSE-CASE ( case-sys -- ) CASE-TAG CLOSED DROP ;

| : ?TAG ( flag -- ) 0= -22 ?THROW ;

: CASE ( C: -- case-sys ) OPEN-CASE ; COMPILING  \ Begins a choice by the value on the stack.
: OF ( C: -- of-sys )  \ Begins the part for when the top two cells are equal, and drops them.
   DUP CASE-TAG = OVER ENDOF-TAG = OR ?TAG
   POSTPONE OVER POSTPONE = POSTPONE IF POSTPONE DROP  DROP OF-TAG ; COMPILING
: ENDOF ( C: of-sys -- endof-sys )  \ Ends that part, and goes on after ENDCASE.
   OF-TAG = ?TAG  ORIG-TAG POSTPONE ELSE  DROP ENDOF-TAG ; COMPILING
: ENDCASE ( C: case-sys endof-sys ... -- )  \ Ends the choice, and drops a value that no OF took.
   POSTPONE DROP  BEGIN DUP ENDOF-TAG = WHILE DROP ORIG-TAG POSTPONE THEN REPEAT  CLOSE-CASE ; COMPILING

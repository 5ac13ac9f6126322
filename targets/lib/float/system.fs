\ How floats join the rest of the system. Each word and hook here passes on to what was there before,
\ which may be another library's.

\ Word set: Floating-point
: CATCH ( i*x xt -- j*x 0 | i*x n )  \ After a THROW it also restores the depth of the floating-point stack.
   FSP @ >R  [ PREVIOUS ] CATCH [ ALSO INTERNALS ]  DUP IF R@ FSP ! THEN  R> DROP ;

| : GREATEST-FLOAT ( -- ) ( F: -- r )
   -1 SPARE-BITS LSHIFT -1 [ EXPONENT-BIAS DOUBLE-LIMIT + ] LITERAL FPUSH ;

: ENVIRONMENT? ( c-addr u -- false | i*x true )  \ Also knows FLOATING FLOATING-EXT FLOATING-STACK MAX-FLOAT.
   2DUP S" FLOATING" SAME-NAME? >R  2DUP S" FLOATING-EXT" SAME-NAME? R> OR IF 2DROP TRUE TRUE EXIT THEN
   2DUP S" FLOATING-STACK" SAME-NAME? IF 2DROP FLOATING-STACK TRUE EXIT THEN
   2DUP S" MAX-FLOAT" SAME-NAME? IF 2DROP GREATEST-FLOAT TRUE EXIT THEN
   [ PREVIOUS ] ENVIRONMENT? [ ALSO INTERNALS ] ;

| : INTERPRET-FLOAT? ( c-addr u -- flag ) ( F: -- r | )
   FLOAT-LITERAL? DUP IF STATE @ IF POSTPONE FLITERAL THEN THEN ;

[DEFINED] FORGETTING [IF]  \ An older kernel has no hook for literals at the prompt.
   :NONAME ( c-addr u -- i*x )
      2DUP INTERPRET-FLOAT? IF 2DROP ELSE [ ACTION-OF INTERPRET-LITERAL COMPILE, ] THEN ;
   PATCHES-HOOK INTERPRET-LITERAL

   TURNKEY? 0= [IF]  \ An error at the prompt empties both stacks.
      :NONAME ( n -- ) FCLEARSTACK [ ACTION-OF UNCAUGHT COMPILE, ] ;  PATCHES-HOOK UNCAUGHT
   [THEN]
[THEN]

-44 PATCH-MESSAGE" float stack overflow"
-45 PATCH-MESSAGE" float stack underflow"

HOST
:NONAME ( -- ) -44 S" float stack overflow" THROW-SAYING ;  STANDS-IN-FOR FSTACK-FULL
:NONAME ( -- ) -45 S" float stack underflow" THROW-SAYING ;  STANDS-IN-FOR FSTACK-EMPTY
:NONAME ( -- ) -11 S" this float is too great for a whole number" THROW-SAYING ;  STANDS-IN-FOR NO-WHOLE-NUMBER

:NONAME ( c-addr u -- i*x i ) 2DUP INTERPRET-FLOAT? IF 2DROP -1 ELSE [EARLIER-NUMBER] THEN ;
PATCHES-HOST-HOOK OTHER-NUMBER

\ An image starts with both stacks empty. Zeros take no room in a ROM.
:NONAME ( -- )
   FDEPTH IF S" the source leaves floats on their stack, which the image will not have" WARN-SAYING THEN
   FCLEARSTACK  FSTACK /FSTACK ERASE  [ ACTION-OF FINISH COMPILE, ] ;
PATCHES-HOST-HOOK FINISH
TARGET

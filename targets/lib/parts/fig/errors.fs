\ fig-FORTH's numbered errors.

| 4 EQU MESSAGE-SCREEN

| : REASON ( n -- c-addr u )
   CASE
      1 OF S" stack underflow" ENDOF
      2 OF S" dictionary full" ENDOF
      3 OF S" wrong address mode" ENDOF
      6 OF S" no such block" ENDOF
      7 OF S" stack overflow" ENDOF
      17 OF S" only for use in a definition" ENDOF
      18 OF S" not for use in a definition" ENDOF
      19 OF S" conditionals not paired" ENDOF
      20 OF S" definition not finished" ENDOF
      21 OF S" protected" ENDOF
      22 OF S" only for use in a screen" ENDOF
      23 OF S" off the screen being edited" ENDOF
      0 0 ROT
   ENDCASE ;

| : HOLD-NUMBER ( n -- ) BASE @ DECIMAL SWAP  DUP ABS 0 #S 2DROP SIGN  S" MSG # " HOLDS  BASE ! ;
| : .MESSAGE# ( n -- ) <# HOLD-NUMBER 0 0 #> .SPACED ;

\ Word set: fig-FORTH
\ 0 has messages given by number, 1 has them read from screen 4 on, and -1 has an error run (ABORT).
VARIABLE WARNING ( -- addr )

: MESSAGE ( n -- )  \ Prints line n counted from the top of screen 4, or only its number: see WARNING.
   WARNING @ IF  ?DUP IF MESSAGE-SCREEN DRIVE-OFFSET @ - [DIALECT] .LINE THEN  ELSE .MESSAGE# THEN ;

: (ABORT) ( -- ) [DIALECT] ABORT ;  \ What an error runs if WARNING is negative. Its first cell may be changed.

\ With no prompt to go back to, an error ends the program or the build.
| : GIVE-UP-WITH ( n -- )
   <# DUP REASON DUP IF HOLDS S" : " HOLDS ELSE 2DROP THEN  HOLD-NUMBER 0 0 #>  TRUE -ROT (ABORT") ;

TURNKEY? [IF]
| : REPORT-ERROR ( n -- ) DUP .MESSAGE# REASON TYPE CR FAIL ;
[ELSE]
| : REPORT-ERROR ( i*x n -- in blk )
   CR LAST-NAME 2@ TYPE ."  ? "  DUP MESSAGE  WARNING @ 0= IF REASON TYPE THEN CR
   CLEAR-STACK  >IN @ BLK @  0 #PRINTED !  LISTEN ;
[THEN]
' GIVE-UP-WITH STANDS-IN-FOR REPORT-ERROR

: ERROR ( i*x n -- in blk )  \ Prints message n and goes back to the prompt, with the place of the error.
   WARNING @ 0< IF (ABORT) THEN  REPORT-ERROR ;
: ?ERROR ( flag n -- ) SWAP IF ERROR ELSE DROP THEN ;  \ Error n if the flag is true.
: ?COMP ( -- ) STATE @ 0= 17 ?ERROR ;  \ An error unless a definition is being compiled.
: ?EXEC ( -- ) STATE @ 18 ?ERROR ;  \ An error if a definition is being compiled.
: ?PAIRS ( x1 x2 -- ) DEPTH 2 < 19 ?ERROR  <> 19 ?ERROR ;  \ An error unless the two are equal.
: ?LOADING ( -- ) BLK @ 0= 22 ?ERROR ;  \ An error unless a screen is being loaded.
: ?STACK ( -- ) DEPTH 0< 1 ?ERROR ;  \ An error if too much has been taken from the stack.

' STACK-MARK KNOWN-AS CSP ( -- addr )  \ Holds what SP@ gave when the definition began.
: !CSP ( -- ) MARK-STACK ;  \ Notes in CSP where the stack stands.
: ?CSP ( -- ) STACK-MOVED? 20 ?ERROR ;  \ An error unless the stack stands where CSP says.

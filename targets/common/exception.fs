\ Exceptions. A frame on the return stack holds the frame before it and the data stack's pointer.

| VARIABLE HANDLER
| DEFER UNCAUGHT ( n -- )  \ Does not return.
| CREATE ABORT-TEXT  0 , 0 ,

[DEFINED] NATIVE-EXCEPTIONS [IF] INCLUDE-TARGET exceptions.fs [THEN]

\ Word set: Exception
?: CATCH ( i*x xt -- j*x 0 | i*x n )  \ Runs xt, and gives 0, or the code that it threw with the stack's depth restored.
   SP@ >R  HANDLER @ >R  RP@ HANDLER !  EXECUTE  R> HANDLER !  R> DROP  0 ;

?: THROW ( i*x n -- i*x | j*x n )  \ Unless n is 0, goes back to the latest CATCH, or else to the prompt.
   ?DUP IF
      HANDLER @ 0= IF UNCAUGHT THEN
      HANDLER @ RP!  R> HANDLER !  R> SWAP >R  SP! DROP  R>
   THEN ;

| : (ABORT") ( x c-addr u -- ) ROT IF ABORT-TEXT 2! -2 THROW THEN 2DROP ;

\ Word set: Core
: ABORT ( i*x -- ) -1 THROW ;  \ Throws -1, which if uncaught empties the stacks.

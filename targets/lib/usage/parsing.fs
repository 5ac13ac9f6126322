\ Giving a string to a word that parses.
\ Fetched when a source needs it.

BEGIN-LIBRARY

\ Word set: Common usage
: EXECUTE-PARSING ( i*x c-addr u xt -- j*x )  \ Runs xt with the string as the input.
   'SOURCE 2@ 2>R  'SOURCE-ID @ >IN @ 2>R  BLK @ >R  -ROT -1 SOURCE!  CATCH
   R> 2R> 2R> 3 ROLL SOURCE!  >IN !  BLK !  THROW ;
' HOST-EXECUTE-PARSING STANDS-IN-FOR EXECUTE-PARSING

END-LIBRARY

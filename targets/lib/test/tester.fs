\ The older names for the words of ttester.fs.

REQUIRE ttester.fs

\ Word set: Test suites
: { ( -- ) T{ ;  \ Begins a test.
: } ( i*x -- ) }T ;  \ Ends it.

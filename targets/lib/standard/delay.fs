\ Waiting. Where there is no clock that a program can read, a loop is timed for the real processor.
\ Fetched when a source needs it.

BEGIN-LIBRARY

INCLUDE-TARGET delay.fs

\ Word set: Facility extensions
: MS ( u -- ) ?DUP IF (MS) THEN ;  \ Waits for u milliseconds. At build time it does not wait.
' DROP STANDS-IN-FOR MS

END-LIBRARY

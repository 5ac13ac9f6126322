\ Lets a word in the image tell whether it is running at build time.

BEGIN-LIBRARY
| : BUILDING? ( -- flag ) FALSE ;  ' TRUE STANDS-IN-FOR BUILDING?
| : ?RUNNING ( -- ) BUILDING? ABORT" this works on the target only" ;
END-LIBRARY

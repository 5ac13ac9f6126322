\ The comparisons that the standard leaves out.
\ Fetched when a source needs it.

BEGIN-LIBRARY

\ Word set: Common usage
: <= ( n1 n2 -- flag ) > 0= ;  \ Whether n1 is at most n2.
: >= ( n1 n2 -- flag ) < 0= ;  \ Whether n1 is at least n2.
: U<= ( u1 u2 -- flag ) U> 0= ;  \ Whether u1 is at most u2.
: U>= ( u1 u2 -- flag ) U< 0= ;  \ Whether u1 is at least u2.
: 0<= ( n -- flag ) 0> 0= ;  \ Whether n is zero or negative.
: 0>= ( n -- flag ) 0< 0= ;  \ Whether n is zero or positive.
: BETWEEN ( x low high -- flag ) OVER - >R - R> U> 0= ;  \ WITHIN, with high included.
: UMIN ( u1 u2 -- u3 ) 2DUP U> IF SWAP THEN DROP ;  \ The lesser.
: UMAX ( u1 u2 -- u3 ) 2DUP U< IF SWAP THEN DROP ;  \ The greater.
: SGN ( n -- -1 | 0 | 1 ) SIGNUM ;  \ The sign of n.

END-LIBRARY

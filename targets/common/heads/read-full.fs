\ Reading full heads.

HOST
| : OLDER ( compiled: head1 -- head2 | 0 ) POSTPONE @ ; IMMEDIATE  \ The next head in its thread.
TARGET

| : HEAD>NAME ( head -- c-addr u ) CELL+ COUNT LENGTH-BITS AND ;
| : HEAD>XT ( head -- xt ) HEAD>NAME + ALIGNED ;
| : FLAG? ( head bit -- flag ) SWAP CELL+ C@ AND 0<> ;
| : IMMEDIATE? ( head -- flag ) IMMEDIATE-BIT FLAG? ;
| : COMPILE-ONLY? ( head -- flag ) COMPILE-ONLY-BIT FLAG? ;
| : FIND-IN ( c-addr u wid -- head | 0 ) >R 2DUP R> >THREAD @ SEARCH-THREAD ;

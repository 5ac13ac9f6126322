\ IEEE 754's single and double formats in memory: an octet to an address, the least significant first.

\ The upper 32 bits of either are a sign, an exponent's field, and some bits of the fraction. A format
\ is given by the number of those bits, and by its limit as FIT-FORMAT takes it. The fields are parted
\ and joined as floats, which hold 32 bits exactly whatever a cell holds.
| : SINGLE-FORMAT ( -- bits limit ) 23 128 ;
| : DOUBLE-FORMAT ( -- bits limit ) 20 DOUBLE-LIMIT ;

| : OCTETS@ ( addr -- ) ( F: -- u ) 0. ROT DUP 3 + DO  256 UT* DROP  I C@ 255 AND 0 D+  -1 +LOOP UD>F ;
| : OCTETS! ( addr -- ) ( F: u -- ) F>D ROT 4 BOUNDS DO 256 UD/MOD ROT I C! LOOP 2DROP ;

\ An infinity is packed as 2^limit would be, and a NaN as half as much again.
| : PAST-LIMIT ( limit -- ) ( F: r1 -- r2 ) FTAKE FCLASS S>F  1- FSCALE ;

\ The leading bit of a normal number adds one to the exponent's field.
| : IEEE-PACK ( bits limit -- ) ( F: r -- fraction upper )
   TAKE-FSIGN OVER 2* AND >R  IS-FINITE? 0= IF DUP PAST-LIMIT THEN
   LEAST-EXPONENT DUP FEXPONENT MAX  2 PICK 1+ OVER - FSCALE  WHOLE-AND-FRACTION
   SWAP - R> + S>F FSCALE (F+) ;

| : IEEE-VALUE ( field limit -- ) ( F: significand -- r )
   2DUP 2* 1- = IF  2DROP FONE F= IF FINFINITY ELSE FNAN THEN  ELSE  SWAP 1 MAX SWAP - 1+ FSCALE  THEN ;

| : IEEE-UNPACK ( bits limit -- ) ( F: fraction upper -- r )
   >R NEGATE  FSWAP DUP FSCALE FSWAP FSCALE  WHOLE-AND-FRACTION F>S  R@ 2* /MOD SWAP
   DUP IF FONE (F+) THEN (F+)  R> IEEE-VALUE ?FNEGATE FIT-FLOAT ;

\ Word set: Floating-point extensions
: SF@ ( sf-addr -- ) ( F: -- r ) FZERO OCTETS@ SINGLE-FORMAT IEEE-UNPACK ;  \ Fetches an IEEE single.
: SF! ( sf-addr -- ) ( F: r -- )  \ Stores an IEEE single.
   24 SINGLE-FORMAT NIP FIT-FORMAT  SINGLE-FORMAT IEEE-PACK OCTETS! FDROP ;
: DF@ ( df-addr -- ) ( F: -- r )  \ Fetches an IEEE double.
   DUP OCTETS@ -32 FSCALE  4 + OCTETS@  DOUBLE-FORMAT IEEE-UNPACK ;
: DF! ( df-addr -- ) ( F: r -- ) DOUBLE-FORMAT IEEE-PACK  DUP 4 + OCTETS!  32 FSCALE OCTETS! ;  \ Stores an IEEE double.

: SFLOATS ( n1 -- n2 ) 2* 2* ;  \ The size of n1 IEEE singles.
: DFLOATS ( n1 -- n2 ) 3 LSHIFT ;  \ The size of n1 IEEE doubles.
: SFLOAT+ ( sf-addr1 -- sf-addr2 ) 4 + ;  \ The address of the next IEEE single.
: DFLOAT+ ( df-addr1 -- df-addr2 ) 8 + ;  \ The address of the next IEEE double.
: SFALIGNED ( addr -- sf-addr ) ALIGNED ;  \ Aligns an address for an IEEE single.
: DFALIGNED ( addr -- df-addr ) ALIGNED ;  \ Aligns an address for an IEEE double.
: SFALIGN ( -- ) ALIGN ;  \ Aligns HERE for an IEEE single.
: DFALIGN ( -- ) ALIGN ;  \ Aligns HERE for an IEEE double.

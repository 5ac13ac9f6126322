\ The rest of what a target must supply. It is in Forth to be short, and is that much slower.

: ?DUP ( x -- 0 | x x ) DUP IF DUP THEN ;
: ROT ( x1 x2 x3 -- x2 x3 x1 ) >R SWAP R> SWAP ;
: 2DUP ( x1 x2 -- x1 x2 x1 x2 ) OVER OVER ;
: 2DROP ( x1 x2 -- ) DROP DROP ;
: DEPTH ( -- n ) SP@ SP0 @ SWAP - 2/ ;
| : STACK-FULL? ( -- flag ) SP@ 32 U< ;

: 1- ( n1 -- n2 ) 1 - ;
: 2* ( x1 -- x2 ) DUP + ;
: INVERT ( x1 -- x2 ) -1 XOR ;
: NEGATE ( n1 -- n2 ) INVERT 1+ ;
: = ( x1 x2 -- flag ) XOR 0= ;
: < ( n1 n2 -- flag ) $8000 XOR SWAP $8000 XOR SWAP U< ;
: > ( n1 n2 -- flag ) SWAP < ;
: * ( n1 n2 -- n3 ) UM* DROP ;
: UM/MOD ( ud u -- rem quot ) DUP 0= -10 AND THROW  2DUP U< 0= -11 AND THROW  DIVIDE SWAP ;
: D+ ( d1 d2 -- d3 ) ROT + >R  OVER + DUP ROT U<  R> SWAP - ;
: LSHIFT ( x1 u -- x2 ) BEGIN DUP WHILE SWAP 2* SWAP 1- REPEAT DROP ;
: RSHIFT ( x1 u -- x2 ) BEGIN DUP WHILE SWAP 2/ $7FFF AND SWAP 1- REPEAT DROP ;

: CELL+ ( addr1 -- addr2 ) 1+ 1+ ;
: CELLS ( n1 -- n2 ) 2* ;
: ALIGNED ( addr1 -- addr2 ) ;
: >BODY ( xt -- addr ) 3 + ;
: FILL ( c-addr u char -- ) >R BEGIN DUP WHILE  1- 2DUP + R@ SWAP C!  REPEAT R> DROP 2DROP ;
: CMOVE ( from to u -- ) BEGIN DUP WHILE  >R OVER C@ OVER C!  1+ SWAP 1+ SWAP R> 1-  REPEAT DROP 2DROP ;
: CMOVE> ( from to u -- ) BEGIN DUP WHILE  1- >R OVER R@ + C@ OVER R@ + C! R>  REPEAT DROP 2DROP ;

\ A loop keeps its index on top of its limit. In these words their own return address lies above both.
| : (S") ( -- c-addr u ) R@ 1+ R> C@ 2DUP + >R ;
| : (DO) ( limit index -- ) R> ROT >R SWAP >R >R ;
| : (?DO) ( limit index -- ) 2DUP = IF 2DROP R> @ ELSE R> ROT >R SWAP >R CELL+ THEN >R ;
| : (LOOP) ( -- ) R> R> 1+ DUP R@ = IF R> 2DROP CELL+ ELSE >R @ THEN >R ;
| : CROSSES? ( n distance -- flag ) 2DUP + OVER XOR >R XOR R> AND 0< ;
| : (+LOOP) ( n -- ) R> SWAP R> 2DUP R@ - CROSSES? IF R> DROP 2DROP CELL+ ELSE + >R @ THEN >R ;
: UNLOOP ( -- ) R> R> R> 2DROP >R ; COMPILE-ONLY
: I ( -- n ) RP@ 3 + @ ; COMPILE-ONLY
: J ( -- n ) RP@ 7 + @ ; COMPILE-ONLY

\ A space stands for every control character too.
| : DELIMITER? ( c-addr char -- flag ) SWAP C@ OVER 32 = IF < 0= ELSE = THEN ;
| : ADVANCE ( c-addr1 u1 -- c-addr2 u2 ) 1- SWAP 1+ SWAP ;
| : SKIP ( c-addr1 u1 char -- c-addr2 u2 ) >R BEGIN DUP WHILE OVER R@ DELIMITER? WHILE ADVANCE REPEAT THEN R> DROP ;
| : SCAN ( c-addr1 u1 char -- c-addr2 u2 )
   >R BEGIN DUP WHILE OVER R@ DELIMITER? 0= WHILE ADVANCE REPEAT THEN R> DROP ;

| : UPPER ( char1 -- char2 ) DUP [CHAR] a - 26 U< 32 AND - ;
| : NAMED? ( c-addr u head -- flag )
   CELL+ 2DUP C@ 31 AND XOR IF DROP 2DROP 0 EXIT THEN
   >R BEGIN DUP WHILE  OVER C@ UPPER R> 1+ DUP >R C@ = WHILE ADVANCE REPEAT THEN  R> ROT 2DROP 0= ;
| : SEARCH-THREAD ( c-addr u head1 -- head2 | 0 )
   BEGIN DUP WHILE  >R 2DUP R@ NAMED? R> SWAP 0= WHILE @ REPEAT THEN  ROT ROT 2DROP ;

\ Comparisons and signed arithmetic. Division is symmetric: it rounds toward zero.

| ?: ?THROW ( flag n -- ) AND THROW ;  \ The flag must have all its bits alike.

\ Word set: Core extensions
?: 0<> ( x -- flag ) 0= 0= ;
?: <> ( x1 x2 -- flag ) = 0= ;
?: WITHIN ( x low high -- flag ) OVER - >R - R> U< ;

\ Word set: Double
?: DNEGATE ( d1 -- d2 ) INVERT SWAP NEGATE TUCK 0= - ;
| : ?DNEGATE ( d1 n -- d2 ) 0< IF DNEGATE THEN ;
?: DABS ( d -- ud ) DUP ?DNEGATE ;

\ Word set: Core
| : ?NEGATE ( n1 n2 -- n3 ) 0< IF NEGATE THEN ;
?: ABS ( n -- u ) DUP ?NEGATE ;
?: MIN ( n1 n2 -- n3 ) 2DUP > IF SWAP THEN DROP ;
?: MAX ( n1 n2 -- n3 ) 2DUP < IF SWAP THEN DROP ;
?: S>D ( n -- d ) DUP 0< ;
?: M* ( n1 n2 -- d ) 2DUP XOR >R  ABS SWAP ABS UM*  R> ?DNEGATE ;
?: SM/REM ( d n -- rem quot )
   2DUP XOR >R  OVER >R  ABS >R DABS R> UM/MOD  SWAP R> ?NEGATE  SWAP R> ?NEGATE ;
?: FM/MOD ( d n -- mod quot )
   DUP >R SM/REM  OVER IF  OVER R@ XOR 0< IF 1- SWAP R@ + SWAP THEN  THEN  R> DROP ;
?: /MOD ( n1 n2 -- rem quot ) >R S>D R> SM/REM ;
?: / ( n1 n2 -- quot ) /MOD NIP ;
?: MOD ( n1 n2 -- rem ) /MOD DROP ;
?: */MOD ( n1 n2 n3 -- rem quot ) >R M* R> SM/REM ;
?: */ ( n1 n2 n3 -- quot ) */MOD NIP ;

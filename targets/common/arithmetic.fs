\ Comparisons and signed arithmetic. Division is symmetric: it rounds toward zero.

| ?: ?THROW ( flag n -- ) AND THROW ;  \ The flag must have all its bits alike.

\ Word set: Core extensions
?: 0<> ( x -- flag ) 0= 0= ;  \ Whether x is not zero.
?: <> ( x1 x2 -- flag ) = 0= ;  \ Whether the two differ.
?: WITHIN ( x low high -- flag ) OVER - >R - R> U< ;  \ Whether x is at least low and less than high.

\ Word set: Double
?: DNEGATE ( d1 -- d2 ) INVERT SWAP NEGATE TUCK 0= - ;  \ Changes a double number's sign.
| : ?DNEGATE ( d1 n -- d2 ) 0< IF DNEGATE THEN ;
?: DABS ( d -- ud ) DUP ?DNEGATE ;  \ A double number's magnitude.

\ Word set: Core
| : ?NEGATE ( n1 n2 -- n3 ) 0< IF NEGATE THEN ;
?: ABS ( n -- u ) DUP ?NEGATE ;  \ The magnitude.
?: MIN ( n1 n2 -- n3 ) 2DUP > IF SWAP THEN DROP ;  \ The lesser.
?: MAX ( n1 n2 -- n3 ) 2DUP < IF SWAP THEN DROP ;  \ The greater.
?: S>D ( n -- d ) DUP 0< ;  \ Extends a number to a double one.
?: M* ( n1 n2 -- d ) 2DUP XOR >R  ABS SWAP ABS UM*  R> ?DNEGATE ;  \ Multiplies, with a double product.
?: SM/REM ( d n -- rem quot )  \ Divides a double number, rounding toward zero.
   2DUP XOR >R  OVER >R  ABS >R DABS R> UM/MOD  SWAP R> ?NEGATE  SWAP R> ?NEGATE ;
?: FM/MOD ( d n -- mod quot )  \ Divides a double number, rounding down.
   DUP >R SM/REM  OVER IF  OVER R@ XOR 0< IF 1- SWAP R@ + SWAP THEN  THEN  R> DROP ;
?: /MOD ( n1 n2 -- rem quot ) >R S>D R> SM/REM ;  \ Divides, rounding toward zero.
?: / ( n1 n2 -- quot ) /MOD NIP ;  \ The quotient of n1 by n2, rounded toward zero.
?: MOD ( n1 n2 -- rem ) /MOD DROP ;  \ The remainder of n1 by n2, with the sign of n1.
?: */MOD ( n1 n2 n3 -- rem quot ) >R M* R> SM/REM ;  \ Divides the double product of n1 and n2 by n3.
?: */ ( n1 n2 n3 -- quot ) */MOD NIP ;  \ Scales n1 by n2/n3, through a double product.

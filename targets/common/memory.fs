\ Words for memory and characters. A character is one address unit on every target.

\ Word set: Core
32 CONSTANT BL ( -- char )
?: +! ( n addr -- ) TUCK @ + SWAP ! ;
?: 2@ ( addr -- x1 x2 ) DUP CELL+ @ SWAP @ ;
?: 2! ( x1 x2 addr -- ) TUCK ! CELL+ ! ;
?: CHAR+ ( c-addr1 -- c-addr2 ) 1+ ;
?: CHARS ( n -- n ) ;
?: COUNT ( c-addr1 -- c-addr2 u ) DUP 1+ SWAP C@ ;
?: MOVE ( from to u -- ) >R 2DUP U< IF R> CMOVE> ELSE R> CMOVE THEN ;

\ Word set: String
?: /STRING ( c-addr1 u1 n -- c-addr2 u2 ) ROT OVER + ROT ROT - ;

\ Word set: Common usage
?: BOUNDS ( addr u -- end addr ) OVER + SWAP ;

| ?: UPPER ( char1 -- char2 ) DUP [CHAR] a - 26 U< 32 AND - ;
| : PLACE ( c-addr u to -- ) OVER -256 AND 0<> -18 ?THROW  2DUP C! 1+ SWAP MOVE ;  \ As a counted string.

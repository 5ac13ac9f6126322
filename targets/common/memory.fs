\ Words for memory and characters. A character is one address unit on every target.

\ Word set: Core
32 CONSTANT BL ( -- char )  \ A space.
?: +! ( n addr -- ) TUCK @ + SWAP ! ;  \ Adds n to a cell.
?: 2@ ( addr -- x1 x2 ) DUP CELL+ @ SWAP @ ;  \ Fetches two cells. x2 is the one at addr.
?: 2! ( x1 x2 addr -- ) TUCK ! CELL+ ! ;  \ Stores two cells. x2 goes to addr.
?: CHAR+ ( c-addr1 -- c-addr2 ) 1+ ;  \ The address of the next character.
?: CHARS ( n -- n ) ;  \ The size of n characters, in address units.
?: COUNT ( c-addr1 -- c-addr2 u ) DUP 1+ SWAP C@ ;  \ The text of a counted string.
?: MOVE ( from to u -- ) >R 2DUP U< IF R> CMOVE> ELSE R> CMOVE THEN ;  \ Copies u address units, which may overlap.

\ Word set: String
?: /STRING ( c-addr1 u1 n -- c-addr2 u2 ) ROT OVER + ROT ROT - ;  \ Drops a string's first n characters.

\ Word set: Common usage
?: BOUNDS ( addr u -- end addr ) OVER + SWAP ;  \ Turns a start and a length into the limit and index for DO.

| ?: UPPER ( char1 -- char2 ) DUP [CHAR] a - 26 U< 32 AND - ;
| : PLACE ( c-addr u to -- ) OVER -256 AND 0<> -18 ?THROW  2DUP C! 1+ SWAP MOVE ;  \ As a counted string.

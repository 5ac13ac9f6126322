\ The public words that every target must have in machine code. This file defines nothing. It says once what
\ they do, for the glossary and for whoever writes a target.

\ Word set: Core
\ Word: EXIT ( -- ) Leaves the definition.
\ Word: UNLOOP ( -- ) Drops the innermost loop's index and limit, before EXIT.
\ Word: I ( -- n ) The index of the innermost loop.
\ Word: J ( -- n ) The index of the loop around the innermost.
\ Word: >R ( x -- ) Moves a cell to the return stack.
\ Word: R> ( -- x ) Moves a cell back from the return stack.
\ Word: R@ ( -- x ) Copies the top of the return stack.
\ Word: EXECUTE ( i*x xt -- j*x ) Runs the word that has that execution token.

\ Word: DUP ( x -- x x ) Copies the top cell.
\ Word: ?DUP ( x -- 0 | x x ) Copies the top cell unless it is zero.
\ Word: DROP ( x -- ) Drops the top cell.
\ Word: SWAP ( x1 x2 -- x2 x1 ) Exchanges the top two cells.
\ Word: OVER ( x1 x2 -- x1 x2 x1 ) Copies the second cell to the top.
\ Word: ROT ( x1 x2 x3 -- x2 x3 x1 ) Moves the third cell to the top.
\ Word: 2DUP ( x1 x2 -- x1 x2 x1 x2 ) Copies the top pair.
\ Word: 2DROP ( x1 x2 -- ) Drops the top pair.
\ Word: DEPTH ( -- n ) How many cells were on the stack.

\ Word: @ ( addr -- x ) Fetches a cell.
\ Word: ! ( x addr -- ) Stores a cell.
\ Word: C@ ( c-addr -- char ) Fetches a character.
\ Word: C! ( char c-addr -- ) Stores a character.
\ Word: FILL ( c-addr u char -- ) Stores a character u times.
\ Word: CELL+ ( addr1 -- addr2 ) The address of the next cell.
\ Word: CELLS ( n1 -- n2 ) The size of n1 cells, in address units.
\ Word: ALIGNED ( addr1 -- addr2 ) The first address from addr1 on that suits a cell.
\ Word: >BODY ( xt -- addr ) The address of the data of a word that CREATE made.

\ Word: + ( n1 n2 -- n3 ) Adds.
\ Word: - ( n1 n2 -- n3 ) Subtracts n2 from n1.
\ Word: * ( n1 n2 -- n3 ) Multiplies.
\ Word: UM* ( u1 u2 -- ud ) Multiplies unsigned numbers, with a double product.
\ Word: UM/MOD ( ud u -- rem quot ) Divides an unsigned double number.
\ Word: 1+ ( n1 -- n2 ) Adds one.
\ Word: 1- ( n1 -- n2 ) Subtracts one.
\ Word: NEGATE ( n1 -- n2 ) Changes the sign.
\ Word: 2* ( x1 -- x2 ) Shifts left by one bit.
\ Word: 2/ ( x1 -- x2 ) Shifts right by one bit, keeping the sign.
\ Word: LSHIFT ( x1 u -- x2 ) Shifts left by u bits.
\ Word: RSHIFT ( x1 u -- x2 ) Shifts right by u bits, bringing in zeros.
\ Word: INVERT ( x1 -- x2 ) Changes every bit.
\ Word: AND ( x1 x2 -- x3 ) The bits that are set in both.
\ Word: OR ( x1 x2 -- x3 ) The bits that are set in either.
\ Word: XOR ( x1 x2 -- x3 ) The bits that differ.

\ Word: 0= ( x -- flag ) Whether x is zero.
\ Word: 0< ( n -- flag ) Whether n is negative.
\ Word: = ( x1 x2 -- flag ) Whether the two are equal.
\ Word: < ( n1 n2 -- flag ) Whether n1 is less than n2.
\ Word: > ( n1 n2 -- flag ) Whether n1 is greater than n2.
\ Word: U< ( u1 u2 -- flag ) Whether u1 is less than u2, unsigned.

\ Word: EMIT ( char -- ) Prints a character.

\ Word set: Core extensions
\ Word: 2>R ( x1 x2 -- ) Moves a pair to the return stack.
\ Word: 2R> ( -- x1 x2 ) Moves a pair back from the return stack.
\ Word: 2R@ ( -- x1 x2 ) Copies the top pair of the return stack.
\ Word: PICK ( xu ... x0 u -- xu ... x0 xu ) Copies cell u to the top, counting from 0.

\ Word set: Double
\ Word: D+ ( d1 d2 -- d3 ) Adds double numbers.

\ Word set: String
\ Word: CMOVE ( from to u -- ) Copies u characters, the lowest first.
\ Word: CMOVE> ( from to u -- ) Copies u characters, the highest first.

\ Word set: Tools extensions
\ Word: BYE ( -- ) Goes back to the operating system, or halts the machine.

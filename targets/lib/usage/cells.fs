\ Small words for the stack, arithmetic and memory.
\ Fetched when a source needs it.

BEGIN-LIBRARY

\ Word set: Common usage
CELL CONSTANT CELL ( -- n )  \ The address units in a cell.
0 CONSTANT NIL ( -- 0 )  \ The address of nothing.
: CELL- ( addr1 -- addr2 ) CELL - ;  \ The address of the cell before.
: CELL/ ( n1 -- n2 ) CELL / ;  \ How many cells n1 address units are.
: CHAR- ( c-addr1 -- c-addr2 ) 1- ;  \ The address of the character before.
: TH ( addr1 n -- addr2 ) CELLS + ;  \ The address of cell n of an array.
: ON ( addr -- ) TRUE SWAP ! ;  \ Stores true.
: OFF ( addr -- ) FALSE SWAP ! ;  \ Stores false.
: @+ ( addr1 -- addr2 x ) DUP CELL+ SWAP @ ;  \ Fetches a cell, and steps past it.
: C@+ ( c-addr1 -- c-addr2 char ) COUNT ;  \ Fetches a character, and steps past it.
: C+! ( n c-addr -- ) TUCK C@ + SWAP C! ;  \ Adds to a character.
: 2, ( x1 x2 -- ) , , ;  \ Lays a pair, as 2! stores one.
: NOOP ( -- ) ;  \ Does nothing.
: PERFORM ( i*x addr -- j*x ) @ EXECUTE ;  \ Runs the word whose token is at addr.
: 2+ ( n1 -- n2 ) 2 + ;  \ Adds two.
: 2- ( n1 -- n2 ) 2 - ;  \ Subtracts two.
: UNDER+ ( n1 x n2 -- n3 x ) ROT + SWAP ;  \ Adds n2 to n1.
: U/MOD ( u1 u2 -- rem quot ) 0 SWAP UM/MOD ;  \ Divides unsigned numbers.
: ARSHIFT ( n1 u -- n2 ) OVER 0< DUP >R ROT XOR SWAP RSHIFT R> XOR ;  \ Shifts right, and keeps the sign.
: 2NIP ( x1 x2 x3 x4 -- x3 x4 ) 2SWAP 2DROP ;  \ Drops the second pair.
: 2TUCK ( x1 x2 x3 x4 -- x3 x4 x1 x2 x3 x4 ) 2SWAP 2OVER ;  \ Copies the top pair under the second.
: THIRD ( x1 x2 x3 -- x1 x2 x3 x1 ) 2 PICK ;  \ Copies the third cell.
: FOURTH ( x1 x2 x3 x4 -- x1 x2 x3 x4 x1 ) 3 PICK ;  \ Copies the fourth cell.
: 3DUP ( x1 x2 x3 -- x1 x2 x3 x1 x2 x3 ) 2 PICK 2 PICK 2 PICK ;  \ Copies three cells.
: 3DROP ( x1 x2 x3 -- ) DROP 2DROP ;  \ Drops three cells.
: CLEARSTACK ( i*x -- ) BEGIN DEPTH 0> WHILE DROP REPEAT ;  \ Empties the stack.

END-LIBRARY

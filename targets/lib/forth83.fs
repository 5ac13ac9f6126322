\ Forth-83: its required, double-number, system and controlled words, and what programs for Laxen and
\ Perry's F83 count on. Most of the standard's words are the kernel's own.

REQUIRE parts/patches.fs  REQUIRE parts/dialects/name-fields.fs
BEGIN-LIBRARY

[TARGET] pdp11 [IF] INCLUDE parts/dialects/odd-cells.fs [THEN]

\ Word set: Forth-83
' INVERT KNOWN-AS NOT ( x1 -- x2 )  \ Flips every bit.
' FM/MOD KNOWN-AS M/MOD ( d n -- mod quot )  \ Divides a double number, rounding down.
' SP@ KNOWN-AS SP@ ( -- addr )  \ The address of the top of the stack.
' SP! KNOWN-AS SP! ( i*x addr -- j*x )  \ Sets the stack pointer.
' RP@ KNOWN-AS RP@ ( -- addr )  \ The address of the top of the return stack.
' RP! KNOWN-AS RP! ( addr -- )  \ Sets the return stack's pointer.
: RP0 ( -- addr ) RETURN-BOTTOM ;  \ Holds the address of the empty return stack.
: SP0 ( -- addr ) STACK-BOTTOM ;  \ Holds the address of the empty stack.

: /MOD ( n1 n2 -- mod quot )  \ Divides, rounding down. The remainder has the divisor's sign.
   DUP >R /MOD  OVER IF  OVER R@ XOR 0< IF 1- SWAP R@ + SWAP THEN  THEN  R> DROP ;
: / ( n1 n2 -- quot ) [DIALECT] /MOD NIP ;  \ Divides, rounding down.
: MOD ( n1 n2 -- mod ) [DIALECT] /MOD DROP ;  \ The remainder, with the divisor's sign.
: */MOD ( n1 n2 n3 -- mod quot ) >R M* R> FM/MOD ;  \ Divides the double product of n1 and n2, rounding down.
: */ ( n1 n2 n3 -- quot ) [DIALECT] */MOD NIP ;  \ The quotient alone.
: MU/MOD ( ud1 u -- rem ud2 ) UD/MOD ;  \ Divides an unsigned double number, for a double quotient.
: *D ( n1 n2 -- d ) M* ;  \ The double product.
: U*D ( u1 u2 -- ud ) UM* ;  \ The double product of unsigned numbers.
: 2+ ( n1 -- n2 ) 2 + ;  \ Adds 2.
: 2- ( n1 -- n2 ) 2 - ;  \ Subtracts 2.
: 8* ( n1 -- n2 ) 2* 2* 2* ;  \ Multiplies by 8.
: U2/ ( u1 -- u2 ) 1 RSHIFT ;  \ Halves an unsigned number.
: ?NEGATE ( n1 n2 -- n3 ) ?NEGATE ;  \ Changes the sign of n1 if n2 is negative.
: ?DNEGATE ( d1 n -- d2 ) ?DNEGATE ;  \ Changes the sign of d1 if n is negative.
: FLIP ( x1 -- x2 ) DUP 255 AND 8 LSHIFT  SWAP 8 RSHIFT 255 AND OR ;  \ Exchanges the two low bytes.
: EVEN ( addr1 -- addr2 ) ALIGNED ;  \ Rounds an address up to where a token may lie.

: <= ( n1 n2 -- flag ) > 0= ;  \ Whether n1 is at most n2.
: >= ( n1 n2 -- flag ) < 0= ;  \ Whether n1 is at least n2.
: 0<= ( n -- flag ) 0> 0= ;  \ Whether n is at most zero.
: 0>= ( n -- flag ) 0< 0= ;  \ Whether n is at least zero.
: U<= ( u1 u2 -- flag ) U> 0= ;  \ Whether u1 is at most u2, as unsigned numbers.
: U>= ( u1 u2 -- flag ) U< 0= ;  \ Whether u1 is at least u2, as unsigned numbers.
: D> ( d1 d2 -- flag ) 2SWAP D< ;  \ Whether d1 is greater than d2.
: BETWEEN ( n low high -- flag ) >R OVER > SWAP R> > OR 0= ;  \ Whether n is from low to high, as signed numbers.
: WITHIN ( n low high -- flag ) >R OVER > SWAP R> < 0= OR 0= ;  \ The same, but high is left out.

: 3DUP ( x1 x2 x3 -- x1 x2 x3 x1 x2 x3 ) DUP 2OVER ROT ;  \ Copies three cells.
: 4DUP ( x1 x2 x3 x4 -- x1 x2 x3 x4 x1 x2 x3 x4 ) 2OVER 2OVER ;  \ Copies four cells.

: ON ( addr -- ) TRUE SWAP [DIALECT] ! ;  \ Stores true.
: OFF ( addr -- ) FALSE SWAP [DIALECT] ! ;  \ Stores false.
: CSET ( bits c-addr -- ) TUCK C@ OR SWAP C! ;  \ Sets bits of a byte.
: CRESET ( bits c-addr -- ) SWAP INVERT OVER C@ AND SWAP C! ;  \ Clears bits of a byte.
: CTOGGLE ( bits c-addr -- ) TUCK C@ XOR SWAP C! ;  \ Flips bits of a byte.

: NOOP ( -- ) ;  \ Does nothing.
: PERFORM ( i*x addr -- j*x ) [DIALECT] @ EXECUTE ;  \ Runs the token that a cell holds.
[UNDEFINED] PAUSE [IF]
: PAUSE ( -- ) ;  \ Does nothing, unless tasks.fs was loaded first.
[THEN]

[TARGET] 8080 [IF]
INCLUDE parts/dialects/ports.fs
' PORT@ KNOWN-AS PC@ ( port -- char )  \ Reads a port of the 8080.
' PORT! KNOWN-AS PC! ( char port -- )  \ Writes to a port of the 8080.
[THEN]
[BOARD] cpm [IF]
' BDOS KNOWN-AS BDOS ( x function -- char )  \ Calls CP/M.
42 CONSTANT B/FCB ( -- n )  \ The room for a file control block.
[THEN]

OPT-SIZE

: CRASH ( -- ) (UNSET) ;  \ The error of a deferred word that has not been set.
: ?ENOUGH ( n -- ) DEPTH 1- > -4 ?THROW ;  \ An error unless the stack holds n more cells.
: ?STACK ( -- ) DEPTH 0< -4 ?THROW ;  \ An error if too much has been taken from the stack.
VARIABLE WARNING ( -- addr )  \ In F83 it had new meanings of old names announced. Here it has no effect.
VARIABLE FUDGE ( -- addr )  \ Holds how many empty loops MS takes for a millisecond.
100 FUDGE !
: MS ( u -- ) 0 ?DO FUDGE @ 0 ?DO LOOP LOOP ;  \ Waits, by counting.

| : PUNCTUATION? ( char -- flag ) [CHAR] , [CHAR] 0 WITHIN ;

INCLUDE parts/f83/strings.fs
INCLUDE parts/f83/output.fs
INCLUDE parts/dialects/output.fs
INCLUDE parts/f83/terminal.fs
INCLUDE parts/dialects/input.fs
INCLUDE parts/f83/input.fs
INCLUDE parts/f83/dictionary.fs
INCLUDE parts/f83/compiler.fs
INCLUDE parts/f83/files.fs
INCLUDE parts/f83/system.fs

\ Word set: Forth-83
| VARIABLE FIRST-OF-OWN  \ Where the program's words begin. At build time it is a mark among the host's words.
| : FORGET-OWN ( -- ) FIRST-OF-OWN @ DUP FENCE @ HERE WITHIN IF DISCARD ELSE DROP THEN ;
HOST
:NONAME ( -- ) FIRST-OF-OWN @ FORGET-FROM  WORD-MARK FIRST-OF-OWN ! ; STANDS-IN-FOR FORGET-OWN
:NONAME ( -- ) HERE FIRST-OF-OWN !  [ ACTION-OF FINISH COMPILE, ] ; PATCHES-HOST-HOOK FINISH
TARGET

\ Removes the words defined since the machine started, or at build time since this library.
: EMPTY ( -- ) FORGET-OWN  FORTH DEFINITIONS ;

\ Each of these takes one cell in a thread, as programs expect.
0 CONSTANT 0 ( -- 0 )  \ The number, as a word.
1 CONSTANT 1 ( -- 1 )  \ The number, as a word.
2 CONSTANT 2 ( -- 2 )  \ The number, as a word.
3 CONSTANT 3 ( -- 3 )  \ The number, as a word.

WORD-MARK FIRST-OF-OWN !

OPT-DEFAULT  END-LIBRARY

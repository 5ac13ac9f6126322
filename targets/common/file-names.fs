\ Taking the name of a file apart.

REQUIRE file-state.fs

\ Parts a string at a character, which is dropped. Without it, all is in the first part.
| : PART ( c-addr1 u1 char -- c-addr2 u2 c-addr1 u3 ) >R 2DUP R> SCAN  TUCK DUP 0<> NEGATE /STRING  2>R - 2R> 2SWAP ;

\ Gives the name without its device, and then the device, which may be empty.
| : DEVICE-PART ( c-addr1 u1 -- c-addr2 u2 c-addr1 u3 ) [CHAR] : PART  2 PICK 0= IF 2SWAP THEN ;

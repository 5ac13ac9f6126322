\ From a word's token to its parameter field, and back. The old systems had a code field of one cell.
\ Here it is an instruction, whose length depends on the target and on the kind of word.

BEGIN-LIBRARY

| ' BASE >BODY ' BASE - EQU /CODE-FIELD  \ Before a body.

[TARGET] pdp11 [IF]
| CELL EQU /COLON-FIELD

\ Whether this is what follows DOES> or ;CODE. The first may lie apart from its defining word.
| : ACTION? ( addr -- flag ) DUP CELL+ @ [ OCTAL ] 012605 [ DECIMAL ] =  SWAP CELL - @ ['] (DOES>) = OR ;

\ A colon definition begins with the same instruction as a word that has an action.
| : NESTS? ( xt -- flag ) @ JSR-IC = ;
| : THREADED? ( xt -- flag ) DUP NESTS? IF ACTION@ ACTION? 0= ELSE DROP FALSE THEN ;
[THEN]

[TARGET] 8080 [IF]
| /CODE-FIELD EQU /COLON-FIELD
| : CALLS-TO? ( xt addr -- flag ) OVER ACTION@ =  SWAP C@ $CD = AND ;
| : THREADED? ( xt -- flag ) DO-COLON CALLS-TO? ;
[THEN]

[TARGET] pdp10 [IF]
| 3 EQU /COLON-FIELD
| : THREADED? ( xt -- flag ) @ [ OCTAL ] 261740000016 [ DECIMAL ] = ;
[THEN]

| : >PARAMETERS ( xt -- addr ) DUP THREADED? IF /COLON-FIELD + ELSE >BODY THEN ;
| : PARAMETERS> ( addr -- xt ) DUP /COLON-FIELD - THREADED? IF /COLON-FIELD ELSE /CODE-FIELD THEN - ;

\ At build time the host knows which words have a body, so their code need not be read.
HOST :NONAME ( xt -- addr )
   DUP HAS-BODY? IF DUP >BODY OVER - + EXIT THEN
   DUP THREADED? IF /COLON-FIELD ELSE /CODE-FIELD THEN + ;
TARGET STANDS-IN-FOR >PARAMETERS

END-LIBRARY

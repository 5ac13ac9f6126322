\ What the boards for ITS and TOPS-10 share, once they have the macros PUT-CHAR, LOOK-FOR-KEY, and
\ WAIT-FOR-KEY, which each take an address. The second skips if there was a key. Octal.

\ Word set: Core
CODE EMIT ( char -- )  T 177 ANDI,  T PUT-CHAR,  DROP,  NEXT,
CODE TYPE ( c-addr u -- )
   SECOND,  T GT IF,  BEGIN,  0 TT ) MOVE,  0 177 ANDI,  0 PUT-CHAR,  TT 1 ADDI,  T LOOP,  THEN,  DROP,  NEXT,
END-CODE

\ KEY sleeps in the monitor, so that others can have the processor.
| VARIABLE AWAITED  \ The key that AWAIT-KEY got, or 0.
| CODE AWAIT-KEY ( -- )  AWAITED WAIT-FOR-KEY,  NEXT,  END-CODE

| CODE POLL-KEY ( -- char | 0 )
   DUP,  T 0 SETZ,  T AWAITED EXCH,
   T EQ IF,  T LOOK-FOR-KEY,  T 0 SETZ,  THEN,  T 177 ANDI,  NEXT,
END-CODE

\ A job that is started again has lost its channels, and the files' words tell that from this count.
| [DEFINED] BLOCK EQU HAS-BLOCKS?
HAS-BLOCKS? [IF]  REQUIRE ../common/file-state.fs  | VARIABLE #STARTS  [THEN]

HOST ALSO ASSEMBLER
| : FORGET-CHANNELS, ( -- ) [ HAS-BLOCKS? ] [IF]  0 #STARTS AOS,  0 #OPEN-TEXTS SETZM,  [THEN] ;
PREVIOUS TARGET

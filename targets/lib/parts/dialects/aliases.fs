\ Other names for the kernel's words. An alias compiles the word's own token, so it costs no time, and a
\ thread holds the token that a program expects. The dialects' words for finding names see through it.

REQUIRE ../fields.fs  REQUIRE threads.fs
BEGIN-LIBRARY  OPT-SIZE

\ The body of an alias: the token to compile, the token to interpret, its head, and the alias before it.
| VARIABLE ALIASES
| : ALIAS>HEAD ( body -- head ) CELL+ CELL+ @ ;
| : OLDER-ALIAS ( body1 -- body2 | 0 ) [ 3 CELLS ] LITERAL + @ ;
| : RUN-ALIAS ( i*x body -- j*x ) STATE @ IF @ WATCH COMPILE, ELSE CELL+ @ EXECUTE THEN ;

HOST
| : KNOWN-AS ( xt "name" -- )
   CDATA CREATE IMMEDIATE  HERE SWAP DUP , ,  LATEST @ ,  ALIASES @ ,  ALIASES LINK!  IDATA
   DOES> RUN-ALIAS ;
| : WHEN-INTERPRETED ( xt -- ) ALIASES @ CELL+ ! ;  \ Changes what the newest alias does outside a definition.
TARGET

| : ONLY-COMPILED ( -- ) -14 THROW ;

| : MEANING ( xt1 -- xt2 )
   ALIASES @ BEGIN ?DUP WHILE  2DUP /CODE-FIELD - = IF NIP @ EXIT THEN  OLDER-ALIAS  REPEAT ;

\ Like FIND, but an alias gives the word that it stands for.
| : FIND-MEANING ( c-addr -- c-addr 0 | xt 1 | xt -1 )
   FIND DUP 0> IF  OVER MEANING ROT OVER <> IF NIP -1 ELSE SWAP THEN  THEN ;
| : NEXT-MEANING ( "name" -- xt ) ' MEANING ;

\ The old interpreters let a screen keep a few cells on the return stack. Here they wait apart from it.
| 8 EQU #PARKED
| #PARKED CELLS BUFFER: PARKED
| VARIABLE PARKED#
| : PARKING ( -- addr ) PARKED# @ [ #PARKED 1- ] LITERAL AND CELLS PARKED + ;
| : PARK ( x -- ) 1 PARKED# +!  PARKING ! ;
| : PARKED@ ( -- x ) PARKING @ ;
| : UNPARK ( -- x ) PARKED@  -1 PARKED# +! ;

OPT-DEFAULT  END-LIBRARY

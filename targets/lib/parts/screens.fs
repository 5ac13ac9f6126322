\ What the libraries that work on screens share. They count lines from 1, as Caltech did.

BEGIN-LIBRARY

\ A file system changes which block a number means.
| DEFER >PHYSICAL ( u1 -- u2 )  ' CHARS IS >PHYSICAL
| : USER-BLOCK ( u -- addr ) >PHYSICAL BLOCK ;
| 16 EQU #LINES

| : SCREEN-LINE ( n -- c-addr )
   1-  DUP #LINES U< 0= ABORT" lines are 1 to 16"  /LINE *  SCR @ USER-BLOCK + ;
| : PUT-LINE ( c-addr u n -- ) SCREEN-LINE  DUP /LINE BLANK  SWAP /LINE MIN MOVE UPDATE ;
| : .NUMBERED ( n -- ) CR DUP 2 .R SPACE  SCREEN-LINE .LINE ;
| : .SCREEN ( u -- ) DUP SCR !  CR ." SCR # " U.  #LINES 0 DO I 1+ .NUMBERED LOOP CR ;

| : SWAP-BLOCKS ( physical1 physical2 -- )
   BLOCK UPDATE  SWAP BLOCK UPDATE  /BLOCK BOUNDS DO  DUP C@ I C@ 2 PICK C! I C! 1+  LOOP DROP FLUSH ;
| : COPY-BLOCK ( physical1 physical2 -- ) SWAP BLOCK SWAP BUFFER /BLOCK MOVE UPDATE ;

\ Word set: Screens
: LINE ( n -- c-addr ) SCREEN-LINE ;  \ The address of line n of the screen in SCR.
: COPY ( from to -- ) SWAP >PHYSICAL SWAP >PHYSICAL COPY-BLOCK ;  \ Copies a block.
: EXCHANGE ( u1 u2 -- ) >PHYSICAL SWAP >PHYSICAL SWAP-BLOCKS ;  \ Exchanges two blocks.

\ Lists screens, three to a page.
: SHOW ( first last -- ) OVER - 1+ 0 MAX 0 ?DO  DUP I + .SCREEN  I 3 MOD 2 = IF 12 EMIT THEN  LOOP DROP ;

END-LIBRARY

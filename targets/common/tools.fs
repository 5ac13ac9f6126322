\ Looking at the stack, memory and the dictionary.

| : .PADDED ( u width -- ) >R 0 <# R> 0 ?DO # LOOP #> TYPE SPACE ;
| : WIDTH ( u -- n ) 0 <# #S #> NIP ;
| : PRINTABLE ( x -- char ) DUP BL 127 WITHIN 0= IF DROP [CHAR] . THEN ;

| -1 CELL-BITS UNIT-BITS - RSHIFT EQU UNIT-MASK
| UNIT-BITS 8 > [IF] 4 [ELSE] 8 [THEN] EQU /DUMP-LINE

| : DUMP-LINE ( addr u -- )
   CR OVER -1 WIDTH .PADDED SPACE
   2DUP BOUNDS DO I C@ UNIT-MASK WIDTH .PADDED LOOP
   /DUMP-LINE OVER - UNIT-MASK WIDTH 1+ * 1+ SPACES  BOUNDS DO I C@ PRINTABLE EMIT LOOP ;

SHORT-HEADS? [IF] INCLUDE heads/spell-short.fs [THEN]

| : .LIST ( wid -- ) DUP @ IF @ HEAD>NAME TYPE SPACE ELSE U. THEN ;

\ Prints a name, on a new line if this one is full.
| : .WORD ( column1 head -- column2 )
   HEAD>NAME ROT OVER + 1+  DUP 78 > IF CR DROP DUP 1+ THEN  -ROT TYPE SPACE ;

\ The threads are copied to scratch space, and merged there by address.
| : NEWEST ( -- addr )
   SCRATCH DUP [ #THREADS CELLS ] LITERAL BOUNDS DO  I @ OVER @ U> IF DROP I THEN  CELL +LOOP ;

\ Word set: Tools
: .S ( -- )  \ Prints the stack's depth and its cells, the top last.
   ." <" DEPTH 0 .R ." > "  DEPTH 0 MAX 0 ?DO DEPTH I - 1- PICK . LOOP ;
: ? ( addr -- ) @ . ;  \ Prints the number in a cell.
: DUMP ( addr u -- )  \ Prints u address units of memory, in the current base and as text.
   BEGIN DUP WHILE  2DUP DUP /DUMP-LINE U> IF DROP /DUMP-LINE THEN  TUCK DUMP-LINE /STRING  REPEAT 2DROP ;
: WORDS ( -- )  \ Lists the first word list searched, the newest word first.
   FIRST-LIST CELL+ CELL+ SCRATCH [ #THREADS CELLS ] LITERAL MOVE
   CR 0 BEGIN NEWEST DUP @ WHILE  DUP @ DUP OLDER ROT ! .WORD  REPEAT 2DROP ;

\ Word set: Search-order extensions
: ORDER ( -- )  \ Prints the search order and the current word list.
   GET-ORDER 0 ?DO .LIST LOOP  ."  current: " GET-CURRENT .LIST ;

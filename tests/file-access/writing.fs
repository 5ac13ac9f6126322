\ Writing, on the target. It follows reading.fs, and leaves A.TXT with two lines.

: CREATED ( c-addr u fam -- ior ) CREATE-FILE SWAP TO FID ;
: SEEK ( u -- ) 0 FID REPOSITION-FILE THROW ;
: SIZE ( -- ud ) FID FILE-SIZE THROW ;
: REOPEN ( c-addr u fam -- ) FID CLOSE-FILE THROW  OPENED THROW ;

: PATTERN ( u -- char ) 251 MOD ;
: PUT ( end start -- ) DO I PATTERN FID EMIT-FILE THROW LOOP ;
: INTACT? ( end start -- flag ) DUP SEEK  TRUE -ROT DO FID KEY-FILE I PATTERN = AND LOOP ;
: ZEROS? ( end start -- flag ) DUP SEEK  TRUE -ROT ?DO FID KEY-FILE 0= AND LOOP ;

\ Data of many records, which grows after it was closed, and shrinks.
T{ S" B.DAT" R/W BIN CREATED  1024 0 PUT  SIZE  1024 0 INTACT? -> 0 1024. TRUE }T
T{ S" B.DAT" R/W BIN REOPEN  SIZE  1024 SEEK 1600 1024 PUT  FID FLUSH-FILE  2048 1600 PUT -> 1024. 0 }T
T{ S" B.DAT" R/W BIN REOPEN  SIZE  2048 0 INTACT? -> 2048. TRUE }T
T{ 500 SEEK S" across a record's end" FID WRITE-FILE  500 SEEK BUF 21 FID READ-FILE -> 0 21 0 }T
T{ S" across a record's end" HOLDS?  500 0 INTACT?  600 521 INTACT? -> TRUE TRUE TRUE }T
T{ 300. FID RESIZE-FILE SIZE  S" B.DAT" R/W BIN REOPEN  SIZE 600. D<  300 0 INTACT?  SIZE DROP 300 ZEROS? -> 0 300. TRUE TRUE TRUE }T
T{ 200. FID RESIZE-FILE  900. FID RESIZE-FILE  1500 SEEK 1501 1500 PUT  SIZE  1500 200 ZEROS? -> 0 0 1501. TRUE }T
T{ 0. FID RESIZE-FILE  S" B.DAT" R/O BIN REOPEN SIZE  FID CLOSE-FILE -> 0 0. 0 }T

\ A text keeps its length, and can be added to.
T{ S" C.TXT" W/O CREATED  S" first" FID WRITE-LINE  80 LINE -> 0 0 0 0 -267 }T
T{ S" c.txt" R/W REOPEN SIZE  SIZE FID REPOSITION-FILE  S" second" FID WRITE-LINE  FID CLOSE-FILE -> 7. 0 0 0 }T

\ Names.
T{ S" C.TXT" S" B.DAT" RENAME-FILE  S" NONE" S" A.TXT" RENAME-FILE  S" C.TXT" S" A.TXT" RENAME-FILE -> -258 -38 0 }T
T{ S" C.TXT" FILE-STATUS NIP  S" B.DAT" DELETE-FILE  S" B.DAT" DELETE-FILE -> -38 0 -38 }T
: REFUSED? ( c-addr u -- flag ) 2DUP DELETE-FILE 0<> -ROT R/W CREATED 0<> AND ;
T{ S" ?.TXT" REFUSED?  S" *.*" REFUSED?  S" " REFUSED?  S" .TXT" REFUSED?  S" A B" REFUSED? -> -1 -1 -1 -1 -1 }T
T{ S" A.TXTX" REFUSED?  S" MUCHTOOLONG.TXT" REFUSED?  S" A.B.C" REFUSED?  S" A.TXT" 0 OPENED -> -1 -1 -1 -267 }T

\ Eight at once, with this one.
: OPEN-ALL ( -- fileids n ior ) 0 BEGIN S" A.TXT" R/O OPEN-FILE ?DUP 0= WHILE SWAP 1+ REPEAT NIP ;
: CLOSE-ALL ( fileids n ior -- n ior ) 2>R 2R@ DROP 0 DO CLOSE-FILE THROW LOOP 2R> ;
T{ OPEN-ALL CLOSE-ALL -> 7 -266 }T

\ This file is the input source.
T{ ( a comment
   of two lines ) SOURCE-ID FILE-POSITION NIP NIP -> 0 }T
VARIABLE ROUNDS  0 ROUNDS !
: AGAIN? ( x1 ... xn n -- flag | ) 1 ROUNDS +!  ROUNDS @ 1 = IF RESTORE-INPUT THEN ;
T{ SAVE-INPUT
   AGAIN? ROUNDS @ -> 0 2 }T
: DATA-LINE ( -- u ) BUF 80 SOURCE-ID READ-LINE 2DROP ;
T{ DATA-LINE -> 12 }T
not Forth at

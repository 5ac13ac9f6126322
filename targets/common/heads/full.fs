\ A full head is a link to the next older head in its thread, a unit of flags and length, and the name
\ in upper case. The word's code follows, aligned.

| 64 EQU IMMEDIATE-BIT
| 128 EQU COMPILE-ONLY-BIT

\ The cell that starts a name's thread. The low bits of a letter are the same in either case.
| : >THREAD ( c-addr u wid -- addr ) >R  SWAP C@ + [ #THREADS 1- ] LITERAL AND  CELLS CELL+ CELL+ R> + ;

| : HEAD, ( c-addr u wid -- head thread )
   >R 2DUP R> >THREAD  HERE SWAP  DUP @ ,  2SWAP DUP C,  BOUNDS DO I C@ UPPER C, LOOP ;

| : SET-FLAG ( head bit -- ) SWAP CELL+ TUCK C@ OR SWAP C! ;
| : SET-IMMEDIATE ( head -- ) IMMEDIATE-BIT SET-FLAG ;
| : SET-COMPILE-ONLY ( head -- ) COMPILE-ONLY-BIT SET-FLAG ;

\ Overlays: the words since the last gap, kept in blocks.

\ An overlay is a row of cells, each as its bytes from the lowest: a mark, the dictionary's signature,
\ the address and size of the words, their cells, three of the kernel's variables, the threads of every
\ older word list, and a checksum.

| $014F EQU OVERLAY-MARK  \ An O, and the version.
| CELL-BITS 7 + 8 / EQU BYTES/CELL
| VARIABLE STREAM-BLOCK   | VARIABLE STREAM-OFFSET   | VARIABLE STREAM-SUM

| : MIXED ( sum1 x -- sum2 ) SWAP DUP 5 LSHIFT + + ;
| : REWIND ( u -- ) STREAM-BLOCK !  0 STREAM-OFFSET !  0 STREAM-SUM ! ;
| : STREAM-BYTE ( -- c-addr )
   STREAM-OFFSET @ /BLOCK = IF 1 STREAM-BLOCK +!  0 STREAM-OFFSET ! THEN
   STREAM-BLOCK @ USER-BLOCK STREAM-OFFSET @ +  1 STREAM-OFFSET +! ;
| : SUMMED ( x -- x ) STREAM-SUM @ OVER MIXED STREAM-SUM ! ;
| : PUT-CELL ( x -- ) SUMMED  BYTES/CELL 0 DO  DUP 255 AND STREAM-BYTE C! UPDATE  8 RSHIFT  LOOP DROP ;
| : GET-CELL ( -- x ) 0  BYTES/CELL 0 DO STREAM-BYTE C@ I 8 * LSHIFT OR LOOP  SUMMED ;

| VARIABLE OVERLAY-START   | VARIABLE OVERLAY-SIZE
| : OLD? ( addr -- flag ) OVERLAY-START @ HERE WITHIN 0= ;

\ Runs a word ( i*x addr -- i*x ) on each thread of the word lists that are older than the overlay.
| : EACH-THREAD ( i*x xt -- i*x )
   WORDLISTS BEGIN @ ?DUP WHILE
      DUP OLD? IF  #THREADS 0 DO  2DUP I 1+ CELLS + 2SWAP 2>R SWAP EXECUTE 2R>  LOOP THEN
   REPEAT DROP ;

\ An overlay calls older words by their addresses, so the signature is made of their heads.
| : SIGN-THREAD ( sum1 thread -- sum2 )
   @ BEGIN ?DUP WHILE
      DUP OLD? IF  TUCK MIXED  OVER HEAD>XT 2 PICK ?DO I C@ MIXED LOOP SWAP  THEN OLDER
   REPEAT ;
| : SIGNATURE ( -- x ) 0 ['] SIGN-THREAD EACH-THREAD ;

\ Runs a word ( addr -- ) on each cell that the overlay holds.
| : EACH-CELL ( xt -- )
   OVERLAY-START @ OVERLAY-SIZE @ BOUNDS ?DO I OVER EXECUTE CELL +LOOP
   >R R@ EACH-THREAD  LATEST R@ EXECUTE  LATEST-XT R@ EXECUTE  WORDLISTS R> EXECUTE ;
| : SAVE-CELL ( addr -- ) @ PUT-CELL ;
| : PASS-CELL ( addr -- ) GET-CELL 2DROP ;
| : RESTORE-CELL ( addr -- ) GET-CELL SWAP ! ;

| : READ-HEADER ( u -- )
   REWIND  GET-CELL OVERLAY-MARK <> ABORT" no overlay there"
   GET-CELL  GET-CELL HERE <> ABORT" the overlay is for another address"
   HERE OVERLAY-START !  SIGNATURE <> ABORT" the overlay is for another kernel"
   GET-CELL DUP UNUSED U> -8 ?THROW  OVERLAY-SIZE ! ;

| : BRING-BACK ( u -- )
   ALIGN DUP READ-HEADER  ['] PASS-CELL EACH-CELL  STREAM-SUM @ GET-CELL <> ABORT" the overlay is damaged"
   READ-HEADER  ['] RESTORE-CELL EACH-CELL  OVERLAY-SIZE @ ALLOT ;
' INCLUDE STANDS-IN-FOR BRING-BACK

\ Word set: Gaps
\ Writes the words since the last gap to the blocks from u on.
: SAVE ( u -- )
   ?RUNNING REWIND  ALIGN LAST-GAP DUP OVERLAY-START !  HERE SWAP - OVERLAY-SIZE !
   OVERLAY-MARK PUT-CELL  SIGNATURE PUT-CELL  OVERLAY-START SAVE-CELL  OVERLAY-SIZE SAVE-CELL
   ['] SAVE-CELL EACH-CELL  STREAM-SUM @ PUT-CELL  SAVE-BUFFERS ;
: OVERLAY-END ( -- u ) STREAM-BLOCK @ 1+ ;  \ The block after the overlay last saved or brought back.
: INCLUDE ( u -- ) BRING-BACK ;  \ Brings back the overlay in the blocks from u on. At build time it includes a source.

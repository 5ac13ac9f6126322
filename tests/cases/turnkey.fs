\ Stripped images, and images in ROM.

\ case: tokens and addresses that were stored at build time
\ with: --entry MAIN
: UNUSED-WORD 1 2 3 ;  : A ." a" ;  : B ." b" ;  CREATE JUMPS ' A , ' B ,
VARIABLE CHAIN  : LINK, HERE CHAIN @ , CHAIN ! , ;  1 LINK,  CREATE GAP 50 ALLOT ALIGN  2 LINK,  3 LINK,
DEFER D  :NONAME ." d" ; IS D
: MAIN  2 0 DO JUMPS I CELLS + @ EXECUTE LOOP  D  CHAIN BEGIN @ ?DUP WHILE DUP CELL+ ? REPEAT ;
\ prints: abd3 2 1

\ case: EVALUATE and FIND keep the dictionary
\ with: --entry MAIN
: SQ DUP * ;  : MAIN S" : C DUP SQ * ; 3 C ." EVALUATE  C" SQ" FIND NIP . ;
\ prints: 27 -1

\ case: differences of addresses survive stripping
\ with: --entry MAIN
HERE CREATE JUNK 10 CELLS ALLOT  HERE JUNK - 1 CELLS / CONSTANT N  DROP  : MAIN N . ;
\ prints: 10

\ case: an uncaught THROW
\ with: --entry MAIN
: MAIN 42 THROW ;
\ prints: 42
\ fails:

\ case: an uncaught message
\ with: --entry MAIN
: MAIN TRUE ABORT" out of tea" ;
\ prints: out of tea
\ fails:

\ case: data is in RAM with its values
\ with: --entry MAIN --rom 0:8K --ram 32K:8K
VARIABLE V  5 V !  6 VALUE W  CREATE T 1 , 2 ,  CREATE Z 2000 ALLOT  DEFER D  ' 1+ IS D
CDATA CREATE FIXED 9 , IDATA
: MAIN  1 V +!  W 1+ TO W  3 T +!  V ? W . T ? Z 1999 + C@ .  FIXED @ D .  FIXED 8192 U< . V 8192 U< . ;
\ prints: 6 7 4 0 10 -1 0

\ case: the kernel works from ROM
\ with: --rom 0:32K --ram 32K:16K
VARIABLE V  5 V !  VOCABULARY MINE
\ type: : A V @ 1+ ;  MINE DEFINITIONS  : B A A + ;  B .
\ prints:  12  ok

\ case: a write to ROM names the word
\ with: --entry MAIN --rom 0:8K --ram 32K:8K --opt size
CDATA CREATE FIXED 9 , IDATA  : SPOIL 1 FIXED ! ;  : MAIN SPOIL ;
\ fails: ROM
\ fails: SPOIL

\ case: with no heads only the entry can run
\ with: --heads none --entry MAIN
: MAIN ." bare" ;
\ prints: bare

\ case: the entry must exist
\ with: --entry MIAN
: MAIN ;
\ fails: MIAN
\ fails: MAIN

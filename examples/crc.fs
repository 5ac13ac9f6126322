\ The CRC of XMODEM, for each line that is typed. Its table is worked out at build time and lies in
\ ROM, and the words that made it are left out.
\    forthmeta run --target 8080 --rom 0:4K --ram 32K:2K --entry MAIN crc.fs

: 16-BITS ( x1 -- x2 ) $FFFF AND ;
: SHIFTED ( crc1 -- crc2 ) DUP 2* SWAP $8000 AND IF $1021 XOR THEN 16-BITS ;
: REMAINDERS, ( -- ) 256 0 DO  I 8 LSHIFT  8 0 DO SHIFTED LOOP ,  LOOP ;

CDATA  CREATE REMAINDERS  REMAINDERS,  IDATA

: +BYTE ( crc1 char -- crc2 ) OVER 8 RSHIFT XOR CELLS REMAINDERS + @  SWAP 8 LSHIFT XOR 16-BITS ;
: CRC ( c-addr u -- crc ) 0 -ROT BOUNDS ?DO I C@ +BYTE LOOP ;

80 CONSTANT /TEXT
/TEXT BUFFER: TEXT

: MAIN ( -- ) HEX  BEGIN TEXT /TEXT ACCEPT ?DUP WHILE  TEXT SWAP CRC U. CR  REPEAT ;

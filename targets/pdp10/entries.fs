\ What the file words of ITS and TOPS-10 begin with. A file is a row of words, moved 128 at a time. A text
\ has five characters to a word, and other data four bytes of eight bits.

INCLUDE ../common/file-names.fs

| 128 EQU WORDS/RECORD
| 5 EQU TEXT-PACKING   | 4 EQU DATA-PACKING
| WORDS/RECORD TEXT-PACKING * EQU /RECORD   | WORDS/RECORD DATA-PACKING * EQU /BLOCK-RECORD
| WORDS/RECORD BUFFER: WORD-BUFFER

-260 MESSAGE" no such device"
-261 MESSAGE" disk full"
-262 MESSAGE" read only"

\ An entry says all that is needed to open a file again. The words for files work on the current one.
| VARIABLE THE-ENTRY
HOST | : ENTRY-FIELD ( n1 "name" -- n2 ) CREATE DUP , 1+  DOES> ( -- addr ) @ THE-ENTRY @ + ; TARGET
0
| ENTRY-FIELD FILE-DEVICE   | ENTRY-FIELD NAME-1   | ENTRY-FIELD NAME-2   | ENTRY-FIELD FILE-DIRECTORY
| ENTRY-FIELD CHANNEL       | ENTRY-FIELD PACKING      | ENTRY-FIELD #WORDS
| ENTRY-FIELD OPEN-FOR      \ One of the uses below, or 0.
| ENTRY-FIELD OPENED-IN     \ What #STARTS was then.
| EQU /ENTRY

| 1 EQU READING   | 2 EQU UPDATING   | 3 EQU CREATING

| : SIXBIT ( c-addr u -- x )
   DUP 6 U> -38 ?THROW  0 SWAP 0 ?DO
      OVER I + C@ UPPER BL -  DUP 1 64 WITHIN 0= -38 ?THROW  5 I - 6 * LSHIFT OR
   LOOP NIP ;

| : DEVICE! ( c-addr1 u1 -- c-addr2 u2 ) DEVICE-PART DUP 0= IF 2DROP S" DSK" THEN  SIXBIT FILE-DEVICE ! ;
| : NAME-1! ( c-addr u -- ) DUP 0= -38 ?THROW  SIXBIT NAME-1 ! ;

| CODE MONITOR ( instruction -- skipped? )  T XCT,  FLAG,  END-CODE
| : ON-CHANNEL ( address instruction -- skipped? ) +  CHANNEL @ 23 LSHIFT +  MONITOR ;

\ Minus the count in the left half, and the address in the right.
| : COUNTED-POINTER ( count addr -- x ) SWAP NEGATE 18 LSHIFT + ;

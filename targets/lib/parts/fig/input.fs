\ fig-FORTH's words for reading text. It ended a line with a zero, and did not count it.

:NONAME ( c-addr -- d ) READ-POINTED 0= -13 ?THROW ; IS READ-OTHER

| VARIABLE TIB-COPY
HOST :NONAME ( -- ) 0 TIB-COPY !  [ ACTION-OF FINISH COMPILE, ] ; PATCHES-HOST-HOOK FINISH TARGET

\ Word set: fig-FORTH
' >IN KNOWN-AS IN ( -- addr )  \ Holds the offset of the next character of the input.
: TIB ( -- addr ) CONSOLE-BUFFER TIB-COPY !  TIB-COPY ;  \ Holds the address of the console's buffer, which cannot be moved.
: ?TERMINAL ( -- flag ) KEY? NEGATE ;  \ 1 if a key is waiting.
: EXPECT ( c-addr n -- ) OVER SWAP READ-EXPECTED +  0 SWAP C! ;  \ Reads at most n characters, and puts a zero after them.
: QUERY ( -- ) READ-INPUT  BUILDING? 0= IF 0 SOURCE + C! THEN ;  \ Reads a line from the console, to be the input.
: INTERPRET ( i*x -- j*x ) INTERPRET-REST ;  \ Interprets the rest of the input.

| 34 EQU /BLANKED
CDATA  | CREATE NULL-WORD  0 C, ALIGN  IDATA

\ Leaves text at HERE, counted, with blanks after it. At the end of the input the text is one zero.
: WORD ( char "text" -- ) NEXT-TEXT  DUP 0= IF 2DROP NULL-WORD 1 THEN  HERE /BLANKED BLANK  TEXT>HERE ;

| : PAST-DELIMITERS ( c-addr1 char -- c-addr2 ) >R BEGIN DUP C@ DUP R@ = AND WHILE 1+ REPEAT R> DROP ;
| : TO-DELIMITER ( c-addr1 char -- c-addr2 ) >R BEGIN DUP C@ DUP R@ <> AND WHILE 1+ REPEAT R> DROP ;

\ Finds the next word of a text that ends in a zero: the offsets of its start, its end, and what is unread.
: ENCLOSE ( c-addr char -- c-addr start end next )
   2DUP PAST-DELIMITERS TUCK SWAP TO-DELIMITER  DUP C@ 0<> >R  2 PICK - >R OVER - R>
   2DUP = IF DUP 1+ SWAP ELSE DUP THEN  R> - ;

: DIGIT ( char base -- u 1 | 0 ) SWAP DIGIT TUCK U> IF 1 ELSE DROP 0 THEN ;  \ A digit's value in a base.
: (NUMBER) ( d1 c-addr1 -- d2 c-addr2 ) 1+ ADD-DIGITS ;  \ Adds the digits from c-addr1+1 on to d1.

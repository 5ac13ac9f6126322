\ Reading words, lines and numbers in the old way. The dialect has defined PUNCTUATION? ( char -- flag ).

| : NEXT-TEXT ( char "text" -- c-addr u ) TAKE-WORD ;
HOST :NONAME ( char "text" -- c-addr u ) WORD COUNT ; TARGET STANDS-IN-FOR NEXT-TEXT

\ An error will name the text, as it did when the interpreter left every word at HERE.
| : BLAME-HERE ( -- ) HERE COUNT LAST-NAME 2! ;
HOST :NONAME ( -- ) ; TARGET STANDS-IN-FOR BLAME-HERE
| : TEXT>HERE ( c-addr u -- ) HERE PLACE  BL HERE COUNT + C!  BLAME-HERE ;

\ Unlike ACCEPT, it does not wait for a return once the buffer is full.
| : READ-UP-TO ( c-addr n1 -- n2 )
   0 MAX OVER + OVER  BEGIN 2DUP <> WHILE  KEY DUP 13 <> OVER 10 <> AND WHILE EDIT REPEAT DROP BL EMIT THEN
   NIP SWAP - ;
' ACCEPT STANDS-IN-FOR READ-UP-TO

\ The console's buffer, and how a line that was read into it becomes the input.
| : CONSOLE-BUFFER ( -- c-addr ) TIB ;
| : TAKE-LINE ( c-addr u -- ) 'SOURCE 2! ;
| : READ-INPUT ( -- ) QUERY ;
HOST
| /TIB BUFFER: TYPED
' TYPED STANDS-IN-FOR CONSOLE-BUFFER
' REPLACE-BUFFER STANDS-IN-FOR TAKE-LINE
:NONAME ( -- ) TYPED DUP /TIB ACCEPT REPLACE-BUFFER ; STANDS-IN-FOR READ-INPUT
TARGET

\ Programs read a line into that buffer themselves, and then parse it.
| : READ-EXPECTED ( c-addr n1 -- n2 ) OVER SWAP READ-UP-TO  OVER CONSOLE-BUFFER = IF 2DUP TAKE-LINE THEN NIP ;

\ Word set: fig-FORTH and Forth-83
: ( ( "text" -- ) [CHAR] ) PARSE 2DROP ; IMMEDIATE  \ A comment, up to a closing parenthesis in this line or screen.

TURNKEY? [IF]  \ There the kernel's is too near HERE for a line of a screen to lie between them.
: PAD ( -- addr ) PAD 40 + ;  \ A buffer, at least a line above HERE.
[THEN]

VARIABLE DPL ( -- addr )  \ How many digits followed the point of the last number read, or -1 if it had none.
-1 DPL !

| : ADD-DIGITS ( ud1 c-addr1 -- ud2 c-addr2 )
   DUP >R 255 >NUMBER DROP  DPL @ 0< IF R> DROP ELSE DUP R> - DPL +! THEN ;
| : HAS-DIGIT? ( c-addr1 c-addr2 -- flag ) FALSE -ROT SWAP ?DO  I C@ DIGIT BASE @ U< OR  LOOP ;

\ Converts the text from c-addr+1 up to a blank or a zero, whatever its count says.
| : READ-POINTED ( c-addr -- d flag )
   -1 DPL !  1+ DUP >R  DUP C@ [CHAR] - = DUP >R -  0 0 ROT
   BEGIN ADD-DIGITS DUP C@ PUNCTUATION? WHILE  0 DPL !  1+  REPEAT
   -ROT R> ?DNEGATE ROT  R> OVER HAS-DIGIT?  SWAP C@ BL > 0= AND ;

\ What the interpreter does with a word that is no standard number. It throws if that is none at all.
| DEFER READ-OTHER ( c-addr -- d )
| : OTHER-FORM ( c-addr u -- d double? ) TEXT>HERE HERE READ-OTHER  DPL @ 0< 0= ;
| : NOTE-STANDARD ( double? -- ) 0= DPL ! ;

INCLUDE ../number-forms.fs

\ The inner interpreter, and how the metacompiler is to lay entries.
\
\ An entry is a count and three letters; a word with the precedence in its top two bits and half the
\ address of the entry before it below them; the address of its code; and its parameters.

17760 EQU STACK-TOP   17400 EQU RETURN-TOP   16600 EQU DICTIONARY-TOP  \ For a machine of 4K words.
400 DICTIONARY-TOP 0 IMAGE-SPACE

\ T is left pointing at the parameters of the entry that runs.
ALSO ASSEMBLER DEFINITIONS
: NEXT, ( -- ) T IC )+ MOV,  T @)+ JMP, ;
PREVIOUS FORTH-WORDLIST SET-CURRENT

| LABEL DO-COLON     R -) IC MOV,  IC T MOV,  NEXT,  END-CODE
| LABEL DO-INTEGER   S -) T MOV,  NEXT,  END-CODE
| LABEL DO-CONSTANT  S -) T ) MOV,  NEXT,  END-CODE

| HERE EQU NEWEST  0 ,
| HERE EQU BOOT-THREAD  0 ,

HOST
: LETTER, ( c-addr u n -- ) TUCK > IF + C@ ELSE 2DROP BL THEN C, ;
: ENTRY, ( c-addr u wid -- entry addr )
   DROP HERE >R  DUP C,  3 0 DO 2DUP I LETTER, LOOP 2DROP  NEWEST @ 2/ ,  R> NEWEST ;
: RAISE ( entry -- ) 40000 SWAP 4 + +! ;
: PRECEDENCE ( n -- ) 0 DO NEWEST @ RAISE LOOP ;

' ENTRY, IS LAY-HEAD
:NONAME ( -- ) HERE 2 + , ; IS LAY-CODE
:NONAME ( -- ) DO-COLON , ; IS LAY-COLON
:NONAME ( -- ) DO-INTEGER , ; IS LAY-CREATE
:NONAME ( -- ) DO-CONSTANT , ; IS LAY-CONSTANT
' RAISE IS MARK-IMMEDIATE
TARGET

| LABEL START  S STACK-TOP # MOV,  R RETURN-TOP # MOV,  IC BOOT-THREAD # MOV,  NEXT,  END-CODE
START STARTS-AT

102 100 !  2 102 !  \ The LSI-11's clock cannot be turned off, so its interrupt goes straight to an RTI.

\ The words that print, all by way of the dialect's own TYPE, so that it can count the column.

| : .RIGHT ( c-addr u width -- ) OVER - 0 MAX 0 ?DO S"  " [DIALECT] TYPE LOOP  [DIALECT] TYPE ;
| : .SPACED ( c-addr u -- ) [DIALECT] TYPE  S"  " [DIALECT] TYPE ;

\ Word set: fig-FORTH and Forth-83
: SPACE ( -- ) 0 0 .SPACED ;  \ Prints a blank. Like the others here, it counts what it prints.
: SPACES ( n -- ) 0 0 ROT .RIGHT ;  \ Prints n blanks.
: D.R ( d width -- ) >R D>TEXT R> .RIGHT ;  \ Prints a double number at the right of a field.
: .R ( n width -- ) >R S>D R> [DIALECT] D.R ;  \ Prints a number at the right of a field.
: U.R ( u width -- ) 0 SWAP [DIALECT] D.R ;  \ Prints an unsigned number at the right of a field.
: D. ( d -- ) D>TEXT .SPACED ;  \ Prints a double number.
: . ( n -- ) S>D [DIALECT] D. ;  \ Prints a number.
: U. ( u -- ) 0 [DIALECT] D. ;  \ Prints an unsigned number.
: ? ( addr -- ) [DIALECT] @ [DIALECT] . ;  \ Prints a cell.

\ A program steps over a string in a thread by its count. So where the next token must be aligned, a zero
\ pads the string, and is counted.
1 ALIGNED 1 > [IF]
   | : TEXT, ( c-addr u -- ) HERE >R TUCK STRING,  1 AND 0= IF  R@ C@ 1+ R@ C!  0 HERE 1- C!  THEN R> DROP ;
   | : .TEXT ( c-addr u -- ) 2DUP + 1- C@ 0= +  [DIALECT] TYPE ;
[ELSE]
   | : TEXT, ( c-addr u -- ) STRING, ;
   | : .TEXT ( c-addr u -- ) [DIALECT] TYPE ;
[THEN]

| : .INLINE ( -- ) R> COUNT 2DUP + ALIGNED >R .TEXT ;
HOST :NONAME ( -- ) S" the string in the thread" .TEXT ; TARGET  ' .INLINE SAME-STEPS

' .INLINE KNOWN-AS (.") ( -- )  \ Prints the counted string that follows it in a thread.
' ONLY-COMPILED WHEN-INTERPRETED
: ." ( "text" -- )  \ Prints a text. In a definition it is compiled.
   QUOTED STATE @ IF ['] .INLINE TOKEN, TEXT, ELSE [DIALECT] TYPE THEN ; IMMEDIATE

HOST
:NONAME ( -- ) 0 #PRINTED !  [ ACTION-OF FINISH COMPILE, ] ; PATCHES-HOST-HOOK FINISH
TARGET

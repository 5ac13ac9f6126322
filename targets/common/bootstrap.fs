\ Teaches the metacompiler to lay words, and lays the variables that machine code needs.
\ A target includes this once it has the labels DO-CREATE DO-CONSTANT DO-VALUE and DO-DEFER.

HOST
INCLUDE-TARGET threading.fs
' COLON, IS LAY-COLON
' DOES, IS LAY-DOES
' ACTION! IS SET-ACTION
:NONAME ( -- ) DO-CREATE FIELD, ; IS LAY-CREATE
:NONAME ( -- ) DO-CONSTANT FIELD, ; IS LAY-CONSTANT
:NONAME ( -- ) DO-VALUE FIELD, ; IS LAY-VALUE
:NONAME ( -- ) DO-DEFER FIELD, ; IS LAY-DEFER
TARGET

\ A board's start-up code sets these three.
| VARIABLE SP0    \ What SP@ gives when the stack is empty.
| VARIABLE RP0    \ The same for RP@.
| VARIABLE LIMIT  \ The end of the memory that the stacks leave.

| VARIABLE WORDLISTS  \ A chain through the second cell of each.

\ Then it runs this thread: the word to start with, and BYE.
CDATA  | HERE EQU BOOT-THREAD  0 , 0 ,  IDATA

HOST
INCLUDE heads.fs
INCLUDE wordlist.fs
' HEAD, IS LAY-HEAD
SHORT-HEADS? [IF] ' NAME>KEY IS NAME-KEY [THEN]
' WORDLIST, IS LAY-WORDLIST
' SET-IMMEDIATE IS MARK-IMMEDIATE
' SET-COMPILE-ONLY IS MARK-COMPILE-ONLY
TARGET
FORTH-WORDLIST DROP  \ Lays it.

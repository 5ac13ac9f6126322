\ The names by which F83's editor and utilities reach into its kernel, so that those can be loaded.

\ Word set: Forth-83
DEFER BOOT ( -- )  \ For the word that a program starts with. --entry BOOT runs it.
: HELLO ( -- ) [DIALECT] CR  S" Forth-83" [DIALECT] TYPE ;  \ What BOOT starts as. It prints a greeting.
' HELLO IS BOOT
DEFER STATUS ( -- )  \ It starts as CR. F83 ran it before each line at the prompt, and this system does not.
DIALECT' CR IS STATUS

VARIABLE DISK-ERROR ( -- addr )  \ It stays 0, since a failed transfer is an error at once.
VARIABLE FILE ( -- addr )  \ In F83 it held the block file's control block. Here it has no effect.
VARIABLE IN-FILE ( -- addr )  \ The same for the file that FROM named.
#THREADS CONSTANT #THREADS ( -- n )  \ How many chains of names a vocabulary has.

\ The system keeps no record of the screen that a word came from.
CDATA  | CREATE NO-VIEW  0 ,  IDATA
: >VIEW ( xt -- addr ) DROP NO-VIEW ;  \ A cell that holds 0, as F83's did for a word that was typed in.
' NO-VIEW KNOWN-AS VIEW-FILES ( -- addr )  \ The table of the files that words came from, which is empty.

| VARIABLE LAST-RECORD
| 8 EQU RECORDS/BLOCK

VOCABULARY DOS ( -- )  \ The words for files.
GET-CURRENT  ALSO DOS DEFINITIONS  ALSO INTERNALS

\ Word set: Forth-83, DOS
: MAXREC# ( fcb -- addr )  \ A cell that holds the number of the block file's last record of 128 bytes.
   DROP  CAPACITY RECORDS/BLOCK * 1- LAST-RECORD !  LAST-RECORD ;
: .FILE ( fcb -- ) DROP FILE? ;  \ Prints the name of the block file.
: OPEN-FILE ( -- ) FLUSH ;  \ Has the block file read afresh.

[BOARD] cpm [IF] INCLUDE dos.fs [THEN]

PREVIOUS PREVIOUS SET-CURRENT

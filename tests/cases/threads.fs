\ A thread is memory too, and machine code can get at both stacks.

\ case: patched literal
VARIABLE SLOT : C [ HERE CELL+ SLOT ! ] 1234 ; 77 SLOT @ ! C CONSTANT R
: MAIN R . C . ;
\ main: 77 77

\ case: cell taken back
: UN -1 CELLS ALLOT ; IMMEDIATE : A 5 NEGATE UN ; A CONSTANT K
: MAIN K . ;
\ main: 5

\ case: skip through defer
: (SK) R> CELL+ >R ; DEFER SK ' (SK) IS SK : A SK OVER + ;
: MAIN 1 2 A . ;
\ main: 3

\ case: skip by a code word
\ on: pdp11
CODE ?SKIP S )+ TST, NE IF, IC )+ TST, THEN, NEXT, END-CODE : A ?SKIP OVER + ;
: MAIN 1 2 -1 A . ;
\ main: 3

\ case: code reads a deep stack
\ on: pdp11
CODE NTH T S )+ MOV, T ASL, T S ADD, S -) T ) MOV, NEXT, END-CODE : F 150 0 DO I LOOP 120 NTH >R 150 0 DO DROP LOOP R> ; F CONSTANT K
: MAIN K . ;
\ main: 29

\ case: icode item named d
\ on: pdp11
ICODE SUM4 ( a b c d -- n ) S ) S )+ ADD, S ) S )+ ADD, S ) S )+ ADD, NEXT, END-CODE
: MAIN 100 1 2 3 4 SUM4 + . ;
\ main: 110

\ case: icode reads the return stack
\ on: pdp11
ICODE TOP ( -- x ) S -) R ) MOV, NEXT, END-CODE
: MAIN 5 >R TOP R> DROP . ;
\ main: 5

\ case: a call is patched through a token
\ on: 8080
: A 1 ; : B 2 ; : C A 10 + ; ' B ' C >BODY ! C CONSTANT R
: MAIN R . C . ;
\ main: 12 12

\ case: a call is patched at run time
\ on: 8080
\ modes: no-rom
: A 1 ; : B 2 ; : C A 10 + ;
: MAIN ['] B ['] C >BODY ! C . ;
\ main: 12

\ case: skip through execute
\ on: pdp11
: (SK) R> CELL+ >R ; : A ['] (SK) EXECUTE OVER + ; 1 2 A CONSTANT K
: MAIN K . 1 2 A . ;
\ main: 3 3

\ case: skip through a forward
\ on: pdp10
FORWARD SK : A SK OVER + ; : SK R> CELL+ >R ;
: MAIN 1 2 A . ;
\ main: 3

\ case: a code word leaves its callers caller
\ on: pdp11
CODE OUT R )+ TST, SEMI, END-CODE : A OUT 1 . ; : B A 2 . ;
: MAIN B 3 . ;
\ main: 3

\ case: icode with a real double
\ on: pdp11
ICODE LOW ( d -- n ) S )+ TST, NEXT, END-CODE
: MAIN 100 1 2 LOW + . ;
\ main: 101

\ case: icode reads the index of a loop
\ on: pdp11
ICODE INDEX ( -- n ) S -) R ) MOV, NEXT, END-CODE
: MAIN 3 0 DO INDEX . LOOP ;
\ main: 0 1 2

\ case: a thread is patched when it runs
: ONE 1 . ; : TWO 2 . ; VARIABLE SLOT : X [ HERE SLOT ! ] ONE ;
: MAIN X ['] TWO SLOT @ ! X ;
\ main: 1 2

\ case: a literal counts for itself
: NEXT-ONE [ HERE CELL+ ] 0 1+ DUP LITERAL ! ;
: MAIN NEXT-ONE NEXT-ONE . . ;
\ main: 2 1

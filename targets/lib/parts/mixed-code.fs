\ Machine code and threaded code in one definition. Each part is a word of its own, which the part
\ before it goes on to.

| : (:>) ( -- ) R> @ EXECUTE ;

\ Lays a jump, and gives the cell that its address is to be added to.
| : JUMP-AHEAD, ( -- addr )
   [ ALSO MNEMONICS SEARCH-FIRST ] 0
   [TARGET] pdp11 [IF] @# JMP, [THEN]  [TARGET] 8080 [IF] JMP, [THEN]  [TARGET] pdp10 [IF] JRST, [THEN]
   [ PREVIOUS ] HERE CELL - ;

\ Word set: Caltech
: :> ( -- )  \ Goes on in machine code, inside a colon definition.
   POSTPONE (:>) HERE >R 0 ,  POSTPONE ;  OPEN-NAMELESS R> !  BEGIN-ASSEMBLY ; COMPILING
: >: ( -- ) JUMP-AHEAD, >R  (END-CODE)  :NONAME R> +! ;  \ Goes on in threaded code, inside machine code.

\ CODE, with so many cells of parameters before the instructions. The jump is as long as a code field.
: ,CODE ( n "name" -- )
   >R (CODE)  JUMP-AHEAD,  R> 0 ?DO 0 , LOOP  HERE SWAP +! ;

VARIABLE MKVAR ( -- addr )  \ Holds the address that MK! marked.
: MK! ( -- ) HERE MKVAR ! ;  \ Marks HERE.
: MK@ ( -- addr ) MKVAR @ ;  \ The address that MK! marked.

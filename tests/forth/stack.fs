\ The stacks.
T{ 1 DUP -> 1 1 }T   T{ 1 2 DROP -> 1 }T   T{ 1 2 SWAP -> 2 1 }T   T{ 1 2 OVER -> 1 2 1 }T
T{ 0 ?DUP -> 0 }T   T{ -3 ?DUP -> -3 -3 }T
T{ 1 2 3 ROT -> 2 3 1 }T   T{ 1 2 3 -ROT -> 3 1 2 }T
T{ 1 2 NIP -> 2 }T   T{ 1 2 TUCK -> 2 1 2 }T
T{ 1 2 2DUP -> 1 2 1 2 }T   T{ 1 2 3 2DROP -> 1 }T
T{ 1 2 3 4 2SWAP -> 3 4 1 2 }T   T{ 1 2 3 4 2OVER -> 1 2 3 4 1 2 }T
T{ 1 2 3 4 5 6 2ROT -> 3 4 5 6 1 2 }T
T{ 7 8 9 0 PICK -> 7 8 9 9 }T   T{ 7 8 9 2 PICK -> 7 8 9 7 }T
T{ 7 8 9 0 ROLL -> 7 8 9 }T   T{ 7 8 9 1 ROLL -> 7 9 8 }T   T{ 6 7 8 9 3 ROLL -> 7 8 9 6 }T
T{ DEPTH 5 DEPTH ROT - -> 5 2 }T

: VIA-R ( a b -- b a a ) SWAP >R R@ R> ;
T{ 1 2 VIA-R -> 2 1 1 }T
: VIA-2R ( a b -- a b a b ) 2>R 2R@ 2R> ;
T{ 1 2 VIA-2R -> 1 2 1 2 }T
: PAIR-ORDER ( a b -- b a ) 2>R R> R> ;
T{ 1 2 PAIR-ORDER -> 2 1 }T

\ A word may leave its caller too, or read what follows its call.
: BAIL ( flag -- ) IF R> DROP THEN ;
: GUARDED ( flag -- n ) 1 SWAP BAIL 1+ ;
: OUTER ( flag -- n ) GUARDED 10 * ;
T{ TRUE OUTER FALSE OUTER -> 10 20 }T
: INLINE-CELL ( -- x ) R> DUP CELL+ >R @ ;
: READS-ON ( -- n ) INLINE-CELL [ 41 , ] 1+ ;
T{ READS-ON -> 42 }T

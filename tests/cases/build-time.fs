\ Target words that run while the image is built.

\ case: a defining word works at build time and at the prompt
: ARRAY CREATE CELLS ALLOT DOES> SWAP CELLS + ;  10 ARRAY A  5 3 A !
\ type: 4 ARRAY B  7 1 B !  3 A @ 1 B @ * .
\ prints:  35  ok

\ case: a table is computed
: SQ DUP * ;  : TABLE 16 0 DO I SQ , LOOP ;  CREATE SQUARES TABLE
\ type: CREATE MORE TABLE  SQUARES 15 CELLS + @ MORE 3 CELLS + @ + .
\ prints:  234  ok

\ case: immediate words
: UNLESS POSTPONE 0= POSTPONE IF ; IMMEDIATE  : TWICE: PARSE-NAME 2DUP 2>R EVALUATE 2R> EVALUATE ; IMMEDIATE
: A UNLESS 3 TWICE: 2* THEN ;
\ type: : B UNLESS 1 TWICE: 1+ THEN ;  0 A 0 B + .
\ prints:  15  ok

\ case: values, deferred words, markers and vocabularies reach the target
3 VALUE V  4 TO V  DEFER D  ' 2* IS D  MARKER GONE  : V 9 ;  GONE  MARKER LATER
VOCABULARY MINE  ALSO MINE DEFINITIONS  : W V D ;  PREVIOUS DEFINITIONS
\ type: W
\ prints: W ? undefined word
\ type: MINE W . FORTH LATER MINE
\ prints: 8
\ prints: MINE ? undefined word

\ case: PDP-11 code runs in the emulator
\ on: pdp11
CODE TRIPLE  T S ) MOV,  T ASL,  S ) T ADD,  NEXT,  END-CODE
: KEEP CREATE , ;CODE  S -) IC ) MOV,  SEMI,  END-CODE
5 TRIPLE KEEP X  X CONSTANT Y
\ type: 2 KEEP Z  X Y + Z + .
\ prints:  32  ok

\ case: 8080 code runs in the emulator
\ on: 8080
CODE TRIPLE  H B MOV,  L C MOV,  H DAD,  B DAD,  B H MOV,  C L MOV,  NEXT,  END-CODE
: KEEP CREATE , ;CODE  H POP,  B PUSH,  C M MOV,  H INX,  B M MOV,  NEXT,  END-CODE
5 TRIPLE KEEP X  X CONSTANT Y
\ type: 2 KEEP Z  X Y + Z + .
\ prints:  32  ok

\ case: PDP-10 code runs in the emulator
\ on: pdp10
CODE TRIPLE  T 3 IMULI,  NEXT,  END-CODE
: KEEP CREATE , ;CODE  S T PUSH,  T W ) MOVE,  NEXT,  END-CODE
5 TRIPLE KEEP X  X CONSTANT Y
\ type: 2 KEEP Z  X Y + Z + .
\ prints:  32  ok

\ case: Ewing's figure 2.1
\ on: pdp11
\ with: --cpu 11/40
OCTAL ( SOME PDP-11 CODE DEFINITIONS)      ASSEMBLER
CODE + S ) S )+ ADD, NEXT,
CODE - S ) S )+ SUB, NEXT,
CODE @ S -) S @)+ MOV, NEXT,
CODE C@ S ) \ 0 S @I) MOV, S ) 177400 # BIC, NEXT,
CODE ! T S )+ MOV, T ) S )+ MOV, NEXT,
CODE C! T S )+ MOV, T ) \ S ) MOV, S )+ TST, NEXT,
CODE OR S ) S )+ BIS, NEXT,
CODE AND S ) COM, S ) S )+ BIC, NEXT,
CODE MINUS S ) NEG, NEXT,
CODE OVER S -) 2 S I) MOV, NEXT,
CODE HERE S -) DP P MOV, NEXT,
CODE SOB T S )+ MOV, 6 # T ASH, T 77000 # ADD,
  S ) 2 S I) SUB, S ) 177700 # BIC, T S )+ ADD,
  S ) T MOV, NEXT,
                                    END-CODE ;S
\ type: DECIMAL 200 PAD C! PAD C@ 3 MINUS + 6 OVER AND . .  HERE DP @ - .
\ prints:  4 197 0  ok

\ case: a word reads data from its caller's thread
: INLINE R> DUP CELL+ >R @ ;  : A INLINE [ 7 , ] 1+ ;  A CONSTANT B
\ type: A B + .
\ prints:  16  ok

\ case: host words stay out of the image
HOST : HELPER 6 7 * ; TARGET  HELPER CONSTANT C  SYMBOL-DIC 2 CONSTANT TWO MAIN-DIC
DROP-HEADS : HIDDEN [ TWO ] LITERAL ; COMPILE-HEADS  : SHOWN HIDDEN C + ;
\ type: SHOWN . [DEFINED] HELPER [DEFINED] HIDDEN OR [DEFINED] TWO OR .
\ prints: 44 0  ok

\ case: a forward reference is declared
FORWARD ODD?  : EVEN? DUP IF 1- ODD? ELSE DROP TRUE THEN ;  : ODD? DUP IF 1- EVEN? THEN ;
\ type: 10 EVEN? . 7 EVEN? .
\ prints: -1 0  ok

\ case: short heads tell names apart by length, three letters and the last
\ with: --heads short
: PORTAL 1 ;  : PORTER 2 ;
\ type: : PORTAS 3 ;  portal PORTER PORTAS . . .  1 CELLS 0 CELL+ = .
\ prints: 3 2 1 -1  ok

\ case: short heads warn of names that they cannot tell apart
\ with: --heads short
: PORTAL 1 ;  : PORCAL 2 ;
\ says: PORCAL
\ says: PORTAL

\ The PDP-11 assembler, in Caltech's syntax: the destination, then the source, then the mnemonic.
\ An operand is the number mode * 8 + register, on top of its extra word if it has one.

OCTAL

\ What a model has beyond the 11/20's instructions.
| 1 EQU +SOB     \ And XOR SXT MARK RTT.
| 2 EQU +EIS
| 4 EQU +MTPS
| 10 EQU +MFPI
| 20 EQU +MFPT   \ And MFPD MTPD.
| 40 EQU +SPL    \ And CSM TSTSET WRTLCK.
| [CPU] 11/03      +SOB +MTPS + AND
  [CPU] 11/03+eis  +SOB +MTPS + +EIS + AND OR
  [CPU] 11/40      +SOB +EIS + +MFPI + AND OR
  [CPU] 11/23      +SPL 1- AND OR
  [CPU] 11/73      OR  EQU FEATURES

| : HAS? ( feature -- flag ) FEATURES INVERT AND 0= ;

| 100000 EQU BYTE-BIT
| VARIABLE MODE-END  \ >IN after the latest mode word or register name, until an instruction uses it.

| : NOTED ( operand -- operand ) >IN @ MODE-END ! ;
| : ?REGISTER ( x -- r ) ?OPERAND  DUP 7 U> ABORT" a register is needed here" ;
| : REGISTER ( r "name" -- ) CREATE ,  DOES> ( -- r ) @ NOTED ;
| : MODE ( mode "name" -- ) CREATE ,  DOES> ( r -- operand ) @ >R ?REGISTER R> + NOTED ;
| : PC-MODE ( operand "name" -- ) CREATE ,  DOES> ( x -- x operand ) @ >R ?OPERAND R> NOTED ;

\ Word set: PDP-11 assembler
0 REGISTER R0   1 REGISTER R1   2 REGISTER R2   3 REGISTER R3
4 REGISTER R4   5 REGISTER R5   6 REGISTER SP   7 REGISTER PC
1 REGISTER T    2 REGISTER TT   4 REGISTER S    5 REGISTER IC   6 REGISTER R

10 MODE )    20 MODE )+   30 MODE @)+   40 MODE -)   50 MODE @-)   60 MODE I)   70 MODE @I)
27 PC-MODE #   37 PC-MODE @#   67 PC-MODE P   77 PC-MODE @P

: B ( operand1 -- operand2 ) ?OPERAND BYTE-BIT OR ;  \ Makes the instruction work on a byte.

| : EXTRA-WORD? ( mode -- flag ) DUP 57 >  SWAP 67 AND 27 = OR ;
| : ?MODE ( x -- operand ) ?OPERAND  DUP 77700 AND ABORT" an operand is missing" ;

\ Gives every operand an extra word, so that all are the same size.
| : PADDED ( operand | x operand -- x operand ) ?MODE  DUP >R 77 AND EXTRA-WORD? IF ?OPERAND ELSE 0 THEN R> ;

| : EXTRA, ( x operand -- )
   77 AND  DUP 67 AND 67 = IF SWAP HERE CELL+ - SWAP THEN  EXTRA-WORD? IF , ELSE DROP THEN ;

| : BYTES? ( opcode -- flag ) DUP 10000 60000 WITHIN  SWAP 5000 6400 WITHIN OR ;
| : SIZED ( opcode1 operand -- opcode2 )
   BYTE-BIT AND  DUP IF OVER BYTES? 0= ABORT" this instruction has no byte mode" THEN  OR ;
| : ?JUMP ( opcode operand -- )
   70 AND 0= SWAP DUP 100 = SWAP 4000 = OR AND ABORT" a jump cannot go to a register" ;
| : REGISTER-SOURCE? ( opcode -- flag ) DUP 70000 100000 WITHIN  SWAP 4000 = OR ;

| : OP, ( x -- ) 0 MODE-END !  , ;
| : ONE, ( dst opcode -- ) >R PADDED  R@ OVER ?JUMP  R> OVER SIZED OVER 77 AND + OP,  EXTRA, ;
| : TWO, ( dst src opcode -- )
   >R  R@ REGISTER-SOURCE? IF R@ OVER SIZED DROP ?REGISTER THEN
   PADDED R> -ROT 2>R >R PADDED R>  2DUP SWAP ?JUMP
   OVER R@ OR SIZED  OVER 77 AND +  R@ 77 AND 100 * +  OP,  2R> EXTRA, EXTRA, ;

\ An instruction's body holds its opcode and the feature that it needs.
| VARIABLE NEEDED
| : INSTRUCTION ( opcode "name" -- ) CREATE , NEEDED @ , ;
| : OPCODE ( body -- opcode ) 2@ SWAP HAS? 0= ABORT" the chosen --cpu does not have this instruction" ;

| : (1OP) ( opcode "name" -- ) INSTRUCTION  DOES> ( dst -- ) OPCODE ONE, ;
| : (2OP) ( opcode "name" -- ) INSTRUCTION  DOES> ( dst src -- ) OPCODE TWO, ;
| : 0OP ( opcode "name" -- ) INSTRUCTION  DOES> ( -- ) OPCODE OP, ;
| : FIELD-OP ( limit opcode "name" -- ) INSTRUCTION ,  DOES> ( u -- )
   DUP OPCODE >R  CELL+ CELL+ @ ?FIELD R> + OP, ;

: 1OP ( opcode "name" -- ) ['] (1OP) AS-MACRO ;  \ Defines an instruction of one operand.
: 2OP ( opcode "name" -- ) ['] (2OP) AS-MACRO ;  \ Defines an instruction of two operands.

010000 2OP MOV,   020000 2OP CMP,   030000 2OP BIT,   040000 2OP BIC,
050000 2OP BIS,   060000 2OP ADD,   160000 2OP SUB,   004000 2OP JSR,
5000 1OP CLR,   5100 1OP COM,   5200 1OP INC,   5300 1OP DEC,
5400 1OP NEG,   5500 1OP ADC,   5600 1OP SBC,   5700 1OP TST,
6000 1OP ROR,   6100 1OP ROL,   6200 1OP ASR,   6300 1OP ASL,
0100 1OP JMP,   0300 1OP SWAB,
7 200 FIELD-OP RTS,   17 240 FIELD-OP CLEAR,   17 260 FIELD-OP SET,
377 104000 FIELD-OP EMT,   377 104400 FIELD-OP TRAP,
0 0OP HALT,   1 0OP WAIT,   2 0OP RTI,   3 0OP BPT,   4 0OP IOT,   5 0OP RESET,   240 0OP NOP,
241 0OP CLC,   242 0OP CLV,   244 0OP CLZ,   250 0OP CLN,   257 0OP CCC,
261 0OP SEC,   262 0OP SEV,   264 0OP SEZ,   270 0OP SEN,   277 0OP SCC,

+SOB NEEDED !    074000 2OP XOR,   6700 1OP SXT,   77 6400 FIELD-OP MARK,   6 0OP RTT,
                 | 777 077000 FIELD-OP (SOB),
+EIS NEEDED !    070000 2OP MUL,   071000 2OP DIV,   072000 2OP ASH,   073000 2OP ASHC,
+MTPS NEEDED !   106400 1OP MTPS,   106700 1OP MFPS,
+MFPI NEEDED !   6500 1OP MFPI,   6600 1OP MTPI,
+MFPT NEEDED !   106500 1OP MFPD,   106600 1OP MTPD,   7 0OP MFPT,
+SPL NEEDED !    7 230 FIELD-OP SPL,   7000 1OP CSM,   7200 1OP TSTSET,   7300 1OP WRTLCK,
0 NEEDED !

\ A condition is the opcode of the branch that is taken when it holds.
001000 CONSTANT NE   001400 CONSTANT EQ   100000 CONSTANT PL   100400 CONSTANT MI
102000 CONSTANT VC   102400 CONSTANT VS   103000 CONSTANT CC   103400 CONSTANT CS
002000 CONSTANT GE   002400 CONSTANT LT   003000 CONSTANT GT   003400 CONSTANT LE
101000 CONSTANT HI   101400 CONSTANT LS   103000 CONSTANT HS   103400 CONSTANT LO
| 400 EQU ALWAYS

| : OPPOSITE ( condition1 -- condition2 )
   ?OPERAND  DUP 74377 AND  OVER 103000 AND 0= OR ABORT" a condition is needed here"  400 XOR ;
| : WORDS-BETWEEN ( to from -- n ) -  DUP 1 AND ABORT" a branch cannot go to an odd address"  2/ ;
| : OFFSET ( to branch -- byte )
   CELL+ WORDS-BETWEEN  DUP -200 200 WITHIN 0= ABORT" the branch is out of range"  377 AND ;
| : BRANCH, ( addr opcode -- ) >R ?OPENED HERE OFFSET R> + OP, ;
| : BRANCH ( opcode "name" -- ) CREATE ,  DOES> ( addr -- ) @ >R ?OPERAND R> BRANCH, ;

ALWAYS BRANCH BR,
NE BRANCH BNE,   EQ BRANCH BEQ,   PL BRANCH BPL,   MI BRANCH BMI,
VC BRANCH BVC,   VS BRANCH BVS,   CC BRANCH BCC,   CS BRANCH BCS,
GE BRANCH BGE,   LT BRANCH BLT,   GT BRANCH BGT,   LE BRANCH BLE,
HI BRANCH BHI,   LS BRANCH BLOS,  HS BRANCH BHIS,  LO BRANCH BLO,

: SOB, ( addr r -- )  \ Assembles SOB, which counts a register down and branches back.
   ?REGISTER 100 * >R  ?OPERAND HERE CELL+ SWAP WORDS-BETWEEN
   DUP 77 U> ABORT" the branch is out of range"  R> + (SOB), ;

\ Word set: Assembler
: AHEAD, ( -- orig ) HERE ALWAYS OP, ;
: IF, ( condition -- orig ) OPPOSITE HERE SWAP OP, ;
: THEN, ( orig -- ) ?ORIGIN  HERE OVER OFFSET SWAP C! ;
: UNTIL, ( dest condition -- ) OPPOSITE BRANCH, ;
: AGAIN, ( dest -- ) ALWAYS BRANCH, ;
INCLUDE ../common/assembly-structures.fs

\ Counts a register down and branches until it is zero, on any model.
: LOOP, ( dest r -- ) +SOB HAS? IF SOB, ELSE DEC, EQ UNTIL, THEN ;

\ Word set: PDP-11 assembler
: J, ( addr -- ) P JMP, ;  \ Assembles a jump relative to the PC.
\ Word set: Assembler
: NEXT, ( -- ) IC @)+ JMP, ;
\ Word set: PDP-11 assembler
: SEMI, ( -- ) IC R )+ MOV, NEXT, ;  \ Assembles a return to the caller's thread.

\ Caltech wrote byte mode as a backslash. It is that directly after an operand on the same line.
| : SAME-LINE? ( -- flag ) BLK @ 0=  MODE-END @ 2 - 100 /  >IN @ 2 - 100 / = OR ;
| : BLANK? ( offset -- flag ) SOURCE DROP + C@ BL > 0= ;
| : AFTER-OPERAND? ( -- flag )
   MODE-END @ 2 >IN @ WITHIN  STATE @ 0= AND  ASSEMBLING? AND  DUP IF
      SAME-LINE? AND  MODE-END @ 2 - BLANK? 0= AND
      >IN @ 2 - MODE-END @ 1- ?DO I BLANK? AND LOOP
   THEN ;

: \ ( operand1 -- operand2 | "text" -- )  \ Directly after an operand, the same as B. Elsewhere a comment.
   AFTER-OPERAND? IF B ELSE POSTPONE \ THEN ; IMMEDIATE

DECIMAL

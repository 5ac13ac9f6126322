\ As much of a 6502 assembler as the kernel needs: a number, a mode, and the mnemonic with a comma.
\ A number with no mode is an address in page zero.

HEX

| VARIABLE MODE  1 MODE !  \ Bits 2 to 4 of the next opcode.
| : MODE: ( bits "name" -- ) CREATE ,  DOES> ( -- ) @ MODE ! ;
0 MODE: ,X)   2 MODE: #   3 MODE: @#   4 MODE: ),Y   5 MODE: ,X

| : OPERATION, ( x opcode bits -- )
   4 * + >R  MODE @ 3 =  1 MODE !  IF ?OPERAND R> C, , ELSE FF ?FIELD R> C, C, THEN ;

\ The families. In the second, an immediate operand has other bits.
| : ALU-OP ( opcode "name" -- ) CREATE C,  DOES> ( x -- ) C@ MODE @ OPERATION, ;
| : OTHER-OP ( opcode "name" -- ) CREATE C,  DOES> ( x -- ) C@ MODE @ DUP 2 <> AND OPERATION, ;
| : JUMP-OP ( opcode "name" -- ) CREATE C,  DOES> ( addr -- ) C@ >R ?OPERAND R> C, , ;
| : 0OP ( opcode "name" -- ) CREATE C,  DOES> ( -- ) C@ C, ;

01 ALU-OP ORA,     21 ALU-OP AND,     41 ALU-OP EOR,     61 ALU-OP ADC,
81 ALU-OP STA,     A1 ALU-OP LDA,     C1 ALU-OP CMP,     E1 ALU-OP SBC,
02 OTHER-OP ASL,   22 OTHER-OP ROL,   42 OTHER-OP LSR,   62 OTHER-OP ROR,
82 OTHER-OP STX,   A2 OTHER-OP LDX,   C2 OTHER-OP DEC,   E2 OTHER-OP INC,
80 OTHER-OP STY,   A0 OTHER-OP LDY,
4C JUMP-OP JMP,    6C JUMP-OP )JMP,   20 JUMP-OP JSR,
00 0OP BRK,   18 0OP CLC,   38 0OP SEC,   B8 0OP CLV,   D8 0OP CLD,   60 0OP RTS,   48 0OP PHA,   68 0OP PLA,
E8 0OP INX,   CA 0OP DEX,   C8 0OP INY,   88 0OP DEY,   AA 0OP TAX,   8A 0OP TXA,   A8 0OP TAY,   98 0OP TYA,
BA 0OP TSX,   9A 0OP TXS,

\ A condition is the branch that is taken when it does not hold.
30 CONSTANT PL   10 CONSTANT MI   70 CONSTANT VC   50 CONSTANT VS
B0 CONSTANT CC   90 CONSTANT CS   F0 CONSTANT NE   D0 CONSTANT EQ

| : OFFSET ( to from -- byte ) -  DUP -80 80 WITHIN 0= ABORT" the branch is out of range"  FF AND ;

: IF, ( condition -- orig ) C, 0 C, HERE ;
: AHEAD, ( -- orig ) CLV, VS IF, ;
: THEN, ( orig -- ) ?ORIGIN  HERE OVER OFFSET SWAP 1- C! ;
: UNTIL, ( dest condition -- ) C,  HERE 1+ OFFSET C, ;
: AGAIN, ( dest -- ) JMP, ;
INCLUDE common/assembly-structures.fs

DECIMAL

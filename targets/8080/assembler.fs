\ The 8080 assembler: the destination, then the source, then Intel's mnemonic with a comma.
\ Registers and conditions are numbers that no byte can be, so operands in the wrong order are caught.

DECIMAL

| $8080 EQU REGISTERS   \ Plus Intel's number; then come SP and PSW.
| $8090 EQU CONDITIONS

| : REGISTER ( n "name" -- ) REGISTERS + CONSTANT ;
| : CONDITION ( n "name" -- ) CONDITIONS + CONSTANT ;

\ Word set: 8080 assembler
0 REGISTER B   1 REGISTER C   2 REGISTER D   3 REGISTER E    4 REGISTER H
5 REGISTER L   6 REGISTER M   7 REGISTER A   8 REGISTER SP   9 REGISTER PSW

\ C and M serve as conditions too. The second row has the PDP-11's names.
0 CONDITION NZ   1 CONDITION Z    2 CONDITION NC   4 CONDITION PO   5 CONDITION PE   6 CONDITION P
0 CONDITION NE   1 CONDITION EQ   2 CONDITION CC   3 CONDITION CS   6 CONDITION PL   7 CONDITION MI
2 CONDITION HS   3 CONDITION LO

\ Each of these checks an operand, and gives the bits that stand for it.
| : ?REGISTER ( r -- n ) ?OPERAND REGISTERS -  DUP 7 U> ABORT" a register is needed here" ;
| : ?TARGET ( r -- bits ) ?REGISTER 8 * ;
| : PAIR? ( x -- flag ) DUP B =  OVER D = OR  SWAP H = OR ;
| : PAIR-BITS ( rp -- bits ) REGISTERS - 6 MIN 8 * ;
| : ?PAIR ( rp -- bits ) ?OPERAND  DUP PAIR? OVER SP = OR 0= ABORT" B, D, H or SP is needed here"  PAIR-BITS ;
| : ?STACKED ( rp -- bits )
   ?OPERAND  DUP PAIR? OVER PSW = OR 0= ABORT" B, D, H or PSW is needed here"  PAIR-BITS ;
| : ?POINTER ( rp -- bits ) ?OPERAND  DUP B <> OVER D <> AND ABORT" B or D is needed here"  PAIR-BITS ;
| : ?BYTE ( n -- n ) ?OPERAND  DUP 128 + 383 ?FIELD DROP ;  \ From -128 to 255.
| : ?CONDITION ( condition -- bits )
   ?OPERAND  DUP C = IF DROP CS THEN  DUP M = IF DROP MI THEN
   CONDITIONS -  DUP 7 U> ABORT" a condition is needed here"  8 * ;

\ The families. An instruction's body holds its opcode.
| : 0OP ( opcode "name" -- ) CREATE C,  DOES> ( -- ) C@ C, ;
| : SOURCE-OP ( opcode "name" -- ) CREATE C,  DOES> ( r -- ) C@ >R ?REGISTER R> + C, ;
| : TARGET-OP ( opcode "name" -- ) CREATE C,  DOES> ( r -- ) C@ >R ?TARGET R> + C, ;
| : PAIR-OP ( opcode "name" -- ) CREATE C,  DOES> ( rp -- ) C@ >R ?PAIR R> + C, ;
| : STACK-OP ( opcode "name" -- ) CREATE C,  DOES> ( rp -- ) C@ >R ?STACKED R> + C, ;
| : POINTER-OP ( opcode "name" -- ) CREATE C,  DOES> ( rp -- ) C@ >R ?POINTER R> + C, ;
| : BYTE-OP ( opcode "name" -- ) CREATE C,  DOES> ( n -- ) C@ >R ?BYTE R> C, C, ;
| : PORT-OP ( opcode "name" -- ) CREATE C,  DOES> ( port -- ) C@ >R 255 ?FIELD R> C, C, ;
| : ADDRESS-OP ( opcode "name" -- ) CREATE C,  DOES> ( addr -- ) C@ >R ?OPERAND R> C, , ;

$00 0OP NOP,    $76 0OP HLT,    $F3 0OP DI,     $FB 0OP EI,
$07 0OP RLC,    $0F 0OP RRC,    $17 0OP RAL,    $1F 0OP RAR,
$27 0OP DAA,    $2F 0OP CMA,    $37 0OP STC,    $3F 0OP CMC,
$E3 0OP XTHL,   $E9 0OP PCHL,   $EB 0OP XCHG,   $F9 0OP SPHL,   $C9 0OP RET,
$C0 0OP RNZ,    $C8 0OP RZ,     $D0 0OP RNC,    $D8 0OP RC,
$E0 0OP RPO,    $E8 0OP RPE,    $F0 0OP RP,     $F8 0OP RM,

$80 SOURCE-OP ADD,   $88 SOURCE-OP ADC,   $90 SOURCE-OP SUB,   $98 SOURCE-OP SBB,
$A0 SOURCE-OP ANA,   $A8 SOURCE-OP XRA,   $B0 SOURCE-OP ORA,   $B8 SOURCE-OP CMP,
$C6 BYTE-OP ADI,     $CE BYTE-OP ACI,     $D6 BYTE-OP SUI,     $DE BYTE-OP SBI,
$E6 BYTE-OP ANI,     $EE BYTE-OP XRI,     $F6 BYTE-OP ORI,     $FE BYTE-OP CPI,

$04 TARGET-OP INR,   $05 TARGET-OP DCR,   $02 POINTER-OP STAX,   $0A POINTER-OP LDAX,
$03 PAIR-OP INX,     $0B PAIR-OP DCX,     $09 PAIR-OP DAD,
$C1 STACK-OP POP,    $C5 STACK-OP PUSH,   $D3 PORT-OP OUT,       $DB PORT-OP IN,

$22 ADDRESS-OP SHLD,   $2A ADDRESS-OP LHLD,   $32 ADDRESS-OP STA,   $3A ADDRESS-OP LDA,
$C3 ADDRESS-OP JMP,    $CD ADDRESS-OP CALL,
$C2 ADDRESS-OP JNZ,    $CA ADDRESS-OP JZ,     $D2 ADDRESS-OP JNC,   $DA ADDRESS-OP JC,
$E2 ADDRESS-OP JPO,    $EA ADDRESS-OP JPE,    $F2 ADDRESS-OP JP,    $FA ADDRESS-OP JM,
$C4 ADDRESS-OP CNZ,    $CC ADDRESS-OP CZ,     $D4 ADDRESS-OP CNC,   $DC ADDRESS-OP CC,
$E4 ADDRESS-OP CPO,    $EC ADDRESS-OP CPE,    $F4 ADDRESS-OP CP,    $FC ADDRESS-OP CM,

: MOV, ( dst src -- )  \ Assembles a move between registers, or to or from M.
   ?REGISTER >R ?TARGET R> + $40 +  DUP $76 = ABORT" only one operand can be M"  C, ;
: MVI, ( r n -- ) ?OPERAND >R ?TARGET R> ?BYTE  SWAP $06 + C, C, ;  \ Assembles a load of a byte into a register.
: LXI, ( rp x -- ) ?OPERAND >R ?PAIR $01 + C,  R> , ;  \ Assembles a load of a cell into a register pair.
: RST, ( n -- ) 7 ?FIELD 8 * $C7 + C, ;  \ Assembles a call of restart n.

| : UNLESS ( condition -- opcode ) ?CONDITION 8 XOR $C2 + ;
| : JUMP? ( addr -- flag ) C@  DUP $C3 =  SWAP $C7 AND $C2 = OR ;

\ Word set: Assembler
: AHEAD, ( -- orig ) HERE $C3 C, 0 , ;
: IF, ( condition -- orig ) UNLESS HERE SWAP C, 0 , ;
: THEN, ( orig -- )
   ?ORIGIN  DUP HERE <> OVER JUMP? AND 0= ABORT" this structure was not opened by IF, or AHEAD,"
   HERE SWAP 1+ ! ;
: UNTIL, ( dest condition -- ) UNLESS >R ?OPENED R> C, , ;
: AGAIN, ( dest -- ) ?OPENED JMP, ;
INCLUDE ../common/assembly-structures.fs

: LOOP, ( dest r -- ) DCR, Z UNTIL, ;  \ Counts a register down, and jumps until it is zero.

| : STEP, ( -- ) E M MOV,  H INX,  D M MOV,  H INX,  XCHG,  PCHL, ;  \ NEXT, for a thread pointer in HL.
: NEXT, ( -- ) XCHG, STEP, ;

\ The PDP-10 assembler: the accumulator, then the address, then DEC's mnemonic with a comma.
\ An address is a number, or what a mode word makes of one.

OCTAL

| 777777 EQU RIGHT-HALF
| 20000000 EQU INDIRECT-BIT
| 10000000000 EQU MODE-TAG  \ Tells an indexed or indirect address from a number that is too great.

| [CPU] ka10 EQU FOR-KA10?

| : ?AC ( x -- bits ) ?OPERAND  DUP 17 U> ABORT" an accumulator is needed here"  27 LSHIFT ;
| : ?HALF ( n -- u ) ?OPERAND  DUP -400000 1000000 WITHIN 0= ABORT" the operand is out of range"  RIGHT-HALF AND ;
| : ?ADDRESS ( address -- bits ) ?OPERAND  DUP -40000000 AND MODE-TAG = IF MODE-TAG - ELSE ?HALF THEN ;
| : ?INDEX ( r -- bits ) ?AC  DUP 0= ABORT" accumulator 0 cannot be an index"  5 RSHIFT ;

\ Word set: PDP-10 assembler
1 CONSTANT T   2 CONSTANT TT   5 CONSTANT W   15 CONSTANT S   16 CONSTANT IC   17 CONSTANT R

: I) ( n r -- address ) ?INDEX >R ?HALF R> + MODE-TAG + ;  \ The address n, indexed by an accumulator.
: ) ( r -- address ) ?OPERAND 0 SWAP I) ;  \ The address in an accumulator.
: @# ( address1 -- address2 ) ?ADDRESS INDIRECT-BIT OR MODE-TAG + ;  \ Makes any address indirect.
: @) ( r -- address ) ) @# ;  \ Indirect through the address in an accumulator.
: @I) ( n r -- address ) I) @# ;  \ Indirect through an indexed address.
: ,, ( left right -- x ) ?HALF >R ?HALF 22 LSHIFT R> + ;  \ Joins two halves into a word.

\ The families. An instruction's body holds its word, with the operands zero.
| : ADDRESSED, ( address bits -- ) >R ?ADDRESS R> + , ;
| : BOTH, ( ac address bits -- ) >R ?ADDRESS >R ?AC R> + R> + , ;
| : (1OP) ( opcode "name" -- ) CREATE 33 LSHIFT ,  DOES> ( address -- ) @ ADDRESSED, ;
| : (2OP) ( opcode "name" -- ) CREATE 33 LSHIFT ,  DOES> ( ac address -- ) @ BOTH, ;
| : KS10-OP ( opcode "name" -- ) CREATE 33 LSHIFT ,  DOES> ( ac address -- )
   FOR-KA10? ABORT" the chosen --cpu does not have this instruction"  @ BOTH, ;
| : IO-OP ( function "name" -- ) CREATE 27 LSHIFT 700000000000 + ,  DOES> ( device address -- )
   @ >R ?ADDRESS >R  774 ?FIELD  DUP 3 AND ABORT" a device is a multiple of 4"  30 LSHIFT R> + R> + , ;

: 1OP ( opcode "name" -- ) ['] (1OP) AS-MACRO ;  \ Defines an instruction that takes an address.
: 2OP ( opcode "name" -- ) ['] (2OP) AS-MACRO ;  \ Defines an instruction that takes an accumulator and an address.

\ Defines the rest of the line as instructions with rising opcodes.
| : MORE? ( -- flag ) >IN @ PARSE-NAME NIP SWAP >IN ! ;
| : ROW ( opcode xt "names" -- ) >R BEGIN MORE? WHILE DUP R@ EXECUTE 1+ REPEAT R> 2DROP ;
| : 2OPS ( opcode "names" -- ) ['] (2OP) ROW ;
| : KS10-OPS ( opcode "names" -- ) ['] KS10-OP ROW ;

105 KS10-OPS ADJSP,
114 KS10-OPS DADD, DSUB, DMUL, DDIV, DMOVE, DMOVN,
123 KS10-OPS EXTEND, DMOVEM, DMOVNM,
133 KS10-OPS ADJBP,
133 1OP IBP,
134 2OPS ILDB, LDB, IDPB, DPB,
200 2OPS MOVE, MOVEI, MOVEM, MOVES, MOVS, MOVSI, MOVSM, MOVSS,
210 2OPS MOVN, MOVNI, MOVNM, MOVNS, MOVM, MOVMI, MOVMM, MOVMS,
220 2OPS IMUL, IMULI, IMULM, IMULB, MUL, MULI, MULM, MULB,
230 2OPS IDIV, IDIVI, IDIVM, IDIVB, DIV, DIVI, DIVM, DIVB,
240 2OPS ASH, ROT, LSH, JFFO, ASHC, ROTC, LSHC,
250 2OPS EXCH, BLT, AOBJP, AOBJN,
254 1OP JRST,   255 2OP JFCL,   256 1OP XCT,   264 1OP JSR,
260 2OPS PUSHJ, PUSH, POP, POPJ,
265 2OPS JSP, JSA, JRA,
270 2OPS ADD, ADDI, ADDM, ADDB, SUB, SUBI, SUBM, SUBB,
300 2OPS CAI, CAIL, CAIE, CAILE, CAIA, CAIGE, CAIN, CAIG,
310 2OPS CAM, CAML, CAME, CAMLE, CAMA, CAMGE, CAMN, CAMG,
320 2OPS JUMP, JUMPL, JUMPE, JUMPLE, JUMPA, JUMPGE, JUMPN, JUMPG,
330 2OPS SKIP, SKIPL, SKIPE, SKIPLE, SKIPA, SKIPGE, SKIPN, SKIPG,
340 2OPS AOJ, AOJL, AOJE, AOJLE, AOJA, AOJGE, AOJN, AOJG,
350 2OPS AOS, AOSL, AOSE, AOSLE, AOSA, AOSGE, AOSN, AOSG,
360 2OPS SOJ, SOJL, SOJE, SOJLE, SOJA, SOJGE, SOJN, SOJG,
370 2OPS SOS, SOSL, SOSE, SOSLE, SOSA, SOSGE, SOSN, SOSG,
400 2OPS SETZ, SETZI, SETZM, SETZB, AND, ANDI, ANDM, ANDB,
410 2OPS ANDCA, ANDCAI, ANDCAM, ANDCAB, SETM, SETMI, SETMM, SETMB,
420 2OPS ANDCM, ANDCMI, ANDCMM, ANDCMB, SETA, SETAI, SETAM, SETAB,
430 2OPS XOR, XORI, XORM, XORB, IOR, IORI, IORM, IORB,
440 2OPS ANDCB, ANDCBI, ANDCBM, ANDCBB, EQV, EQVI, EQVM, EQVB,
450 2OPS SETCA, SETCAI, SETCAM, SETCAB, ORCA, ORCAI, ORCAM, ORCAB,
460 2OPS SETCM, SETCMI, SETCMM, SETCMB, ORCM, ORCMI, ORCMM, ORCMB,
470 2OPS ORCB, ORCBI, ORCBM, ORCBB, SETO, SETOI, SETOM, SETOB,
500 2OPS HLL, HLLI, HLLM, HLLS, HRL, HRLI, HRLM, HRLS,
510 2OPS HLLZ, HLLZI, HLLZM, HLLZS, HRLZ, HRLZI, HRLZM, HRLZS,
520 2OPS HLLO, HLLOI, HLLOM, HLLOS, HRLO, HRLOI, HRLOM, HRLOS,
530 2OPS HLLE, HLLEI, HLLEM, HLLES, HRLE, HRLEI, HRLEM, HRLES,
540 2OPS HRR, HRRI, HRRM, HRRS, HLR, HLRI, HLRM, HLRS,
550 2OPS HRRZ, HRRZI, HRRZM, HRRZS, HLRZ, HLRZI, HLRZM, HLRZS,
560 2OPS HRRO, HRROI, HRROM, HRROS, HLRO, HLROI, HLROM, HLROS,
570 2OPS HRRE, HRREI, HRREM, HRRES, HLRE, HLREI, HLREM, HLRES,
600 2OPS TRN, TLN, TRNE, TLNE, TRNA, TLNA, TRNN, TLNN,
610 2OPS TDN, TSN, TDNE, TSNE, TDNA, TSNA, TDNN, TSNN,
620 2OPS TRZ, TLZ, TRZE, TLZE, TRZA, TLZA, TRZN, TLZN,
630 2OPS TDZ, TSZ, TDZE, TSZE, TDZA, TSZA, TDZN, TSZN,
640 2OPS TRC, TLC, TRCE, TLCE, TRCA, TLCA, TRCN, TLCN,
650 2OPS TDC, TSC, TDCE, TSCE, TDCA, TSCA, TDCN, TSCN,
660 2OPS TRO, TLO, TROE, TLOE, TROA, TLOA, TRON, TLON,
670 2OPS TDO, TSO, TDOE, TSOE, TDOA, TSOA, TDON, TSON,
0 ' IO-OP ROW BLKI, DATAI, BLKO, DATAO, CONO, CONI, CONSZ, CONSO,

: JRSTF, ( address -- ) 254100000000 ADDRESSED, ;  \ Assembles a jump that restores the flags.
: HALT, ( address -- ) 254200000000 ADDRESSED, ;  \ Assembles a halt.
: JEN, ( address -- ) 254500000000 ADDRESSED, ;  \ Assembles a return from an interrupt.

\ A condition is the jump that is taken when it does not hold.
| : CONDITION ( opcode "name" -- ) CREATE 33 LSHIFT ,  DOES> ( ac -- condition ) @ >R ?AC R> + ;
326 CONDITION EQ   322 CONDITION NE   325 CONDITION LT   321 CONDITION GE
327 CONDITION LE   323 CONDITION GT   325 CONDITION MI   321 CONDITION PL
254000000000 CONSTANT SKIPPED ( -- condition )  \ Holds if the instruction before it skipped.

| : JUMP? ( x -- flag ) DUP SKIPPED =  SWAP 770037777777 AND 320000000000 = OR ;
| : ?CONDITION ( condition -- bits ) ?OPERAND  DUP JUMP? 0= ABORT" a condition is needed here" ;

\ Word set: Assembler
: IF, ( condition -- orig ) ?CONDITION HERE SWAP , ;
: AHEAD, ( -- orig ) SKIPPED IF, ;
: THEN, ( orig -- )
   ?ORIGIN  DUP HERE <> OVER @ JUMP? AND 0= ABORT" this structure was not opened by IF, or AHEAD,"
   HERE SWAP +! ;
: UNTIL, ( dest condition -- ) ?CONDITION >R ?OPENED R> ADDRESSED, ;
: AGAIN, ( dest -- ) ?OPENED JRST, ;
INCLUDE ../common/assembly-structures.fs

: LOOP, ( dest ac -- ) >R ?OPENED R> SWAP SOJG, ;  \ Counts down, and jumps until it is zero.

: NEXT, ( -- ) IC IC @) AOJA, ;

\ Word set: PDP-10 assembler
: SEMI, ( -- ) R IC POP, NEXT, ;  \ Assembles a return to the caller's thread.

DECIMAL

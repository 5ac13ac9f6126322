\ The primitives of the Core word set. BC is the top of the stack and SP points to the rest. DE points
\ into the thread, and the cell RP into the return stack. HL, A and the flags are free.

| VARIABLE RP

\ The thread is in DE, the data stack in SP with its top in BC, and the return stack in RP.
1 3 RP 0 FALSE VIRTUAL-MACHINE

HOST ALSO ASSEMBLER
| : TOP>HL, ( -- ) H B MOV,  L C MOV, ;
| : HL>TOP, ( -- ) B H MOV,  C L MOV, ;
| : FETCH, ( -- ) C M MOV,  H INX,  B M MOV, ;        \ Loads BC from the cell at HL.
| : FOLLOW, ( -- ) A M MOV,  H INX,  H M MOV,  L A MOV, ;  \ Loads HL from the cell at HL.
| : ZERO?, ( -- ) A B MOV,  C ORA, ;
| : FLAG, ( -- ) A SBB,  B A MOV,  C A MOV, ;         \ Makes the top of the stack true if carry is set.
\ Pushes the thread on the return stack.
| : NEST, ( -- ) RP LHLD,  H DCX,  M D MOV,  H DCX,  M E MOV,  RP SHLD, ;
| : JUMP, ( -- ) XCHG, FOLLOW, STEP, ;
| : SKIP-CELL, ( -- ) XCHG,  H INX,  H INX,  STEP, ;
| : THROW, ( n -- ) B SWAP LXI,  ['] THROW JMP, ;
PREVIOUS TARGET

\ The words that run most have a NEXT of their own. The others save room by ending in one of these.
| LABEL PUT-HL     HL>TOP,
| LABEL NEXT       NEXT,  END-CODE
| LABEL RESUME     D POP,  \ For code that has pushed DE to free it, and leaves no result.
| LABEL POP-TOP    B POP,  NEXT,  END-CODE
\ Taking 1 from A borrows only if it is zero.
| LABEL PUT-ZERO?  1 SUI,
| LABEL PUT-CARRY  FLAG,  NEXT,  END-CODE

\ The CALL in a code field has left the address of the body on the stack.
| LABEL DO-COLON     NEST,  H POP,  STEP,  END-CODE
| LABEL DO-DOES      NEST,  D POP,
| LABEL DO-CREATE    H POP,  B PUSH,  HL>TOP,  NEXT,  END-CODE
| LABEL DO-VALUE     NOP,  \ TO tells a value from a constant by its action.
| LABEL DO-CONSTANT  H POP,  B PUSH,  FETCH,  NEXT,  END-CODE
| LABEL DO-DEFER     H POP,  FOLLOW,  PCHL,  END-CODE

INCLUDE ../common/bootstrap.fs

\ The words that threads are made of. A loop keeps its index on top of its limit.
| CODE (LIT) ( -- x )  B PUSH,  XCHG,  FETCH,  H INX,  STEP,  END-CODE
| CODE (S") ( -- c-addr u )
   \ The count comes into BC, and the thread goes on after the string.
   B PUSH,  XCHG,  C M MOV,  B 0 MVI,  H INX,  H PUSH,  B DAD,  STEP,
END-CODE
| CODE (BRANCH) ( -- )  JUMP,  END-CODE
| CODE (0BRANCH) ( x -- )  ZERO?,  B POP,  Z IF, JUMP, THEN,  SKIP-CELL,  END-CODE
| CODE (DO) ( limit index -- )
   H POP,
   | LABEL OPEN-FRAME  \ Moves HL and then BC to the return stack.
   D PUSH,  XCHG,  RP LHLD,  H DCX,  M D MOV,  H DCX,  M E MOV,  H DCX,  M B MOV,  H DCX,  M C MOV,
   RP SHLD,  RESUME JMP,
END-CODE
| CODE (?DO) ( limit index -- )
   H POP,  A L MOV,  C XRA,  Z IF,  A H MOV,  B XRA,  Z IF,  B POP,  ' (BRANCH) JMP,  THEN, THEN,
   D INX,  D INX,  OPEN-FRAME JMP,
END-CODE

\ Word set: Core
CODE UNLOOP ( -- )  RP LHLD,  H INX,  H INX,  H INX,  H INX,  RP SHLD,  NEXT JMP,  END-CODE COMPILE-ONLY

| CODE (LOOP) ( -- )  \ Most rounds look at the low bytes alone.
   \ Adds one to the index, and compares its low byte with that of the limit.
   RP LHLD,  M INR,  A M MOV,  H INX,  Z IF, M INR, THEN,
   H INX,  M CMP,  NZ IF, JUMP, THEN,
   \ The same for the high bytes. If they too are equal, the frame is dropped.
   H DCX,  A M MOV,  H INX,  H INX,  M CMP,  ' (BRANCH) JNZ,
   D INX,  D INX,  H INX,  RP SHLD,  NEXT JMP,
END-CODE

\ The loop ends if adding n to index - limit carries, or for a negative n if it does not.
| CODE (+LOOP) ( n -- )
   \ Adds n to the index, and keeps the old index in DE.
   D PUSH,  RP LHLD,  A M MOV,  E A MOV,  C ADD,  M A MOV,  H INX,  A M MOV,  D A MOV,  B ADC,  M A MOV,
   \ Takes the limit from DE.
   H INX,  A E MOV,  M SUB,  E A MOV,  H INX,  A D MOV,  M SBB,  D A MOV,
   \ The sign bit of A becomes the carry, turned over if n is negative.
   XCHG,  B DAD,  RAR,  B XRA,  D POP,  B POP,  ' (BRANCH) JP,
   D INX,  D INX,  ' UNLOOP JMP,
END-CODE

| CODE SP@ ( -- addr )  B PUSH,  H 0 LXI,  SP DAD,  PUT-HL JMP,  END-CODE
| CODE SP! ( addr -- )  TOP>HL,  SPHL,  POP-TOP JMP,  END-CODE
| CODE RP@ ( -- addr )  B PUSH,  RP LHLD,  PUT-HL JMP,  END-CODE
| CODE RP! ( addr -- )  TOP>HL,  RP SHLD,  POP-TOP JMP,  END-CODE

CODE EXIT ( -- )  RP LHLD,  E M MOV,  H INX,  D M MOV,  H INX,  RP SHLD,  NEXT,  END-CODE COMPILE-ONLY
CODE I ( -- n )  B PUSH,  RP LHLD,  FETCH,  NEXT,  END-CODE COMPILE-ONLY
CODE J ( -- n )  B PUSH,  RP LHLD,  B 4 LXI,  B DAD,  FETCH,  NEXT JMP,  END-CODE COMPILE-ONLY
CODE >R ( x -- )
   RP LHLD,  H DCX,  M B MOV,  H DCX,  M C MOV,  RP SHLD,  B POP,  NEXT,
END-CODE COMPILE-ONLY
CODE R> ( -- x )  B PUSH,  RP LHLD,  FETCH,  H INX,  RP SHLD,  NEXT,  END-CODE COMPILE-ONLY
CODE R@ ( -- x )  ' I JMP,  END-CODE COMPILE-ONLY

CODE EXECUTE ( i*x xt -- j*x )  TOP>HL,  B POP,  PCHL,
CODE DUP ( x -- x x )  B PUSH,  NEXT,
CODE ?DUP ( x -- 0 | x x )  ZERO?,  ' DUP JNZ,  NEXT JMP,
CODE DROP ( x -- )  B POP,  NEXT,
CODE SWAP ( x1 x2 -- x2 x1 )  H POP,  B PUSH,  HL>TOP,  NEXT,
CODE OVER ( x1 x2 -- x1 x2 x1 )  H POP,  H PUSH,  B PUSH,  HL>TOP,  NEXT,
CODE ROT ( x1 x2 x3 -- x2 x3 x1 )
   \ XTHL trades x2 for x1.
   H POP,  XTHL,  B PUSH,  PUT-HL JMP,
CODE 2DUP ( x1 x2 -- x1 x2 x1 x2 )  H POP,  H PUSH,  B PUSH,  H PUSH,  NEXT,
CODE 2DROP ( x1 x2 -- )  B POP,  POP-TOP JMP,

CODE @ ( addr -- x )  TOP>HL,  FETCH,  NEXT,
CODE ! ( x addr -- )  TOP>HL,  B POP,  M C MOV,  H INX,  M B MOV,  B POP,  NEXT,
CODE +! ( n addr -- )
   H POP,  B LDAX,  L ADD,  B STAX,  B INX,  B LDAX,  H ADC,  B STAX,  POP-TOP JMP,
CODE C@ ( c-addr -- char )  B LDAX,  C A MOV,  B 0 MVI,  NEXT,
CODE C! ( char c-addr -- )  H POP,  A L MOV,  B STAX,  B POP,  NEXT,
CODE CELL+ ( addr1 -- addr2 )  B INX,  B INX,  NEXT,
CODE >BODY ( xt -- addr )  B INX,  ' CELL+ JMP,
CODE ALIGNED ( addr -- addr )  NEXT JMP,

CODE + ( n1 n2 -- n3 )  H POP,  B DAD,  HL>TOP,  NEXT,
CODE - ( n1 n2 -- n3 )
   H POP,
   | LABEL PUT-DIFFERENCE  A L MOV,  C SUB,  C A MOV,  A H MOV,  B SBB,  B A MOV,  NEXT,
CODE 1+ ( n1 -- n2 )  B INX,  NEXT,
CODE 1- ( n1 -- n2 )  B DCX,  NEXT,
CODE 2* ( x1 -- x2 )  TOP>HL,  H DAD,  HL>TOP,  NEXT,
CODE CELLS ( n1 -- n2 )  ' 2* JMP,
CODE 2/ ( x1 -- x2 )
   \ RAL puts the sign in the carry, and RAR brings it back in at the top.
   | LABEL HALVE  A B MOV,  RAL,  A B MOV,  RAR,  B A MOV,  A C MOV,  RAR,  C A MOV,  NEXT JMP,
CODE NEGATE ( n1 -- n2 )  H 0 LXI,  PUT-DIFFERENCE JMP,
CODE ABS ( n -- u )  A B MOV,  A ORA,  ' NEGATE JM,  NEXT JMP,
CODE INVERT ( x1 -- x2 )  H -1 LXI,  PUT-DIFFERENCE JMP,
CODE AND ( x1 x2 -- x3 )  H POP,  A L MOV,  C ANA,  C A MOV,  A H MOV,  B ANA,  B A MOV,  NEXT,
CODE OR ( x1 x2 -- x3 )  H POP,  A L MOV,  C ORA,  C A MOV,  A H MOV,  B ORA,  B A MOV,  NEXT JMP,
CODE XOR ( x1 x2 -- x3 )  H POP,  A L MOV,  C XRA,  C A MOV,  A H MOV,  B XRA,  B A MOV,  NEXT JMP,

CODE DEPTH ( -- n )
   \ Half of SP0 - SP, once the top is in memory too.
   B PUSH,  H 0 LXI,  SP DAD,  XCHG,  H PUSH,  SP0 LHLD,
   A L MOV,  E SUB,  C A MOV,  A H MOV,  D SBB,  B A MOV,  D POP,  HALVE JMP,
END-CODE

HOST ALSO ASSEMBLER
| : BELOW?, ( -- ) A L MOV,  C SUB,  A H MOV,  B SBB, ;  \ Sets carry if HL is below BC.
| : ABOVE?, ( -- ) A C MOV,  L SUB,  A B MOV,  H SBB, ;

\ Unlike signs turn an unsigned comparison round. The answer is left in the sign bit.
| : SIGNED, ( -- ) RAR,  H XRA,  B XRA, ;
PREVIOUS TARGET

CODE 0= ( x -- flag )  ZERO?,  PUT-ZERO? JMP,
CODE 0< ( n -- flag )  A B MOV,  RAL,  PUT-CARRY JMP,
CODE = ( x1 x2 -- flag )  H POP,  A L MOV,  C XRA,  L A MOV,  A H MOV,  B XRA,  L ORA,  PUT-ZERO? JMP,
CODE < ( n1 n2 -- flag )  H POP,  BELOW?, SIGNED,  RAL,  PUT-CARRY JMP,
CODE > ( n1 n2 -- flag )  H POP,  ABOVE?, SIGNED,  RAL,  PUT-CARRY JMP,
CODE U< ( u1 u2 -- flag )  H POP,  BELOW?,  PUT-CARRY JMP,

\ Word set: Core extensions
CODE NIP ( x1 x2 -- x2 )  H POP,  NEXT JMP,
CODE TUCK ( x1 x2 -- x2 x1 x2 )  H POP,  B PUSH,  H PUSH,  NEXT JMP,
END-CODE

HOST ALSO ASSEMBLER
\ A loop that runs BC times, or not at all. Its count is two bytes that are counted down in turn.
\ Both are one too great, because the loop is entered at its test.
| : TIMES, ( -- orig dest ) B INR,  C INR,  AHEAD,  BEGIN, ;
| : COUNTED, ( orig dest -- ) SWAP THEN,  DUP C LOOP,  B LOOP, ;
PREVIOUS TARGET

\ Word set: Core
CODE FILL ( c-addr u char -- )  A C MOV,  B POP,  H POP,  TIMES,  M A MOV,  H INX,  COUNTED,  POP-TOP JMP,

\ Word set: String
CODE CMOVE ( from to u -- )
   H POP,  XCHG,  XTHL,  TIMES,  A M MOV,  D STAX,  H INX,  D INX,  COUNTED,  RESUME JMP,
CODE CMOVE> ( from to u -- )
   H POP,  B DAD,  XCHG,  XTHL,  B DAD,  TIMES,  H DCX,  D DCX,  A M MOV,  D STAX,  COUNTED,  RESUME JMP,
END-CODE

INCLUDE arithmetic.fs
INCLUDE text.fs
INCLUDE fused.fs

\ The inner loops of the text interpreter, and the small words that it spends most time in.

\ These two move HL along BC characters, and count BC down. A delimiter is the character in E, or if
\ that is a space, any up to it.
| LABEL PASS-DELIMITERS
   BEGIN,  ZERO?,  RZ,  A E MOV,  M CMP,  RC,  NZ IF,  BL CPI,  RNZ,  THEN,  H INX,  B DCX,  AGAIN,
END-CODE
| LABEL PASS-TEXT
   BEGIN,  ZERO?,  RZ,  A E MOV,  M CMP,  NC IF,  RZ,  BL CPI,  RZ,  THEN,  H INX,  B DCX,  AGAIN,
END-CODE

HOST ALSO ASSEMBLER
| : PASS, ( routine -- )
   >R  A C MOV,  B POP,  H POP,  D PUSH,  E A MOV,  R> CALL,  D POP,  H PUSH,  NEXT JMP, ;
PREVIOUS TARGET

| CODE SKIP ( c-addr1 u1 char -- c-addr2 u2 )  PASS-DELIMITERS PASS,  END-CODE
| CODE SCAN ( c-addr1 u1 char -- c-addr2 u2 )  PASS-TEXT PASS,  END-CODE

| CODE ?THROW ( flag n -- )  H POP,  A H MOV,  L ORA,  ' THROW JNZ,  POP-TOP JMP,  END-CODE

SPEED? 0= [IF]  \ Native code does better to take these in line from their Forth.
\ Word set: Core
CODE 2@ ( addr -- x1 x2 )  TOP>HL,  FETCH,  H INX,  FOLLOW,  H PUSH,  NEXT JMP,
CODE COUNT ( c-addr1 -- c-addr2 u )  B LDAX,  B INX,  B PUSH,  C A MOV,  B 0 MVI,  NEXT JMP,
CODE MIN ( n1 n2 -- n3 )  H POP,  BELOW?, SIGNED,  PUT-HL JM,  NEXT JMP,
END-CODE

HOST ALSO ASSEMBLER
| : REDUCE, ( -- ) A L MOV,  C SUB,  L A MOV,  A H MOV,  B SBB,  H A MOV, ;  \ Takes BC from HL.
PREVIOUS TARGET

\ Word set: Core extensions
CODE WITHIN ( x low high -- flag )
   \ Whether x - low is below high - low, unsigned.
   TOP>HL,  B POP,  REDUCE,  XTHL,  REDUCE,  B POP,  BELOW?,  PUT-CARRY JMP,

\ Word set: String
CODE /STRING ( c-addr1 u1 n -- c-addr2 u2 )  H POP,  REDUCE,  XTHL,  B DAD,  XTHL,  PUT-HL JMP,
END-CODE
[THEN]

| LABEL CAPITAL  CHAR a CPI,  RC,  CHAR z 1+ CPI,  RNC,  32 SUI,  RET,  END-CODE  \ Of the letter in A.

| CODE UPPER ( char1 -- char2 )  A B MOV,  A ORA,  A C MOV,  CAPITAL CZ,  C A MOV,  NEXT JMP,  END-CODE

SHORT-HEADS? 0= [IF]
| LABEL FIND-HEAD  \ Looks for the C characters at DE in the thread from HL. Leaves the head or 0 in HL.
   BEGIN,
      A H MOV,  L ORA,  RZ,
      \ A head is its link, a byte with the length, and the name in capitals.
      H INX,  H INX,  A M MOV,  LENGTH-BITS ANI,  C CMP,
      Z IF,
         H PUSH,  D PUSH,  B C MOV,
         BEGIN,  D LDAX,  D INX,  H INX,  CAPITAL CALL,  M CMP,  Z IF,  SWAP B LOOP,  THEN,
         D POP,  H POP,  Z IF,  H DCX,  H DCX,  RET,  THEN,
      THEN,
      \ Back from the length to the link, and along it.
      H DCX,  A M MOV,  H DCX,  L M MOV,  H A MOV,
   AGAIN,
END-CODE

| CODE SEARCH-THREAD ( c-addr u head1 -- head2 | 0 )
   \ The thread is kept on the stack meanwhile. A length above 255 is looked for in an empty list.
   TOP>HL,  B POP,  XCHG,  XTHL,  XCHG,  A B MOV,  A ORA,  NZ IF, H 0 LXI, THEN,
   FIND-HEAD CALL,  D POP,  PUT-HL JMP,
END-CODE
[THEN]

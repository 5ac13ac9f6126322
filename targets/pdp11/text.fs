\ The inner loops of the text interpreter. Octal.

HOST ALSO ASSEMBLER
\ Moves along a string while its characters compare so with the range of delimiters.
\ That is one character, or for a space all up to it: R0 is the lowest, and R3 how many more.
| : PASS, ( condition -- )
   >R  0 S )+ MOV,  3 CLR,  40 # 0 CMP,  EQ IF,  3 0 MOV,  0 CLR,  THEN,
   TT S )+ MOV,  NE IF,  BEGIN,
      \ Less the lowest, a character is a delimiter if it is at most R3, unsigned.
      T CLR,  T B 0 S @I) BIS,  T 0 SUB,  3 T CMP,
   R> IF,  S ) INC,  SWAP TT LOOP,  THEN, THEN,
   S -) TT MOV,  NEXT, ;
PREVIOUS TARGET

| CODE SKIP ( c-addr1 u1 char -- c-addr2 u2 )  LS PASS,  END-CODE
| CODE SCAN ( c-addr1 u1 char -- c-addr2 u2 )  HI PASS,  END-CODE

SHORT-HEADS? 0= [IF]
| CODE SEARCH-THREAD ( c-addr u head1 -- head2 | 0 )
   0 S )+ MOV,
   BEGIN, NE WHILE,
      \ R0 is a head: its link, a byte with the length in its low five bits, and the name in capitals.
      T 0 MOV,  T )+ TST,  3 B T )+ MOV,  3 177740 # BIC,  S ) 3 CMP,
      EQ IF,
         R -) 0 MOV,  TT 2 S I) MOV,
         BEGIN,
            \ Compares one character, made a capital.
            0 B TT )+ MOV,  CHAR a # 0 CMP,  HS IF,  CHAR z # 0 CMP,  LS IF, 0 40 # SUB, THEN,  THEN,
            T )+ B 0 CMP,
         EQ IF,  SWAP 3 LOOP,
            \ All R3 characters were the same.
            S )+ TST,  S ) R )+ MOV,  NEXT,
         THEN,
         0 R )+ MOV,
      THEN,
      0 0 ) MOV,
   REPEAT,
   S )+ TST,  S ) CLR,  NEXT,
END-CODE
[THEN]

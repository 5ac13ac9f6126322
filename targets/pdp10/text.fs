\ The inner loops of the text interpreter. Octal.

HOST ALSO ASSEMBLER
\ Moves along a string while its characters are delimiters, or while they are not. A delimiter is
\ the character in 3, or if that is a space, any up to it.
| : PASS, ( delimiters? -- )
   >R  3 T MOVE,  DROP,
   T GT IF,  BEGIN,
      \ If the delimiter is a space, a character up to it counts as a space.
      TT S @) MOVE,  3 40 CAIN,  TT 40 CAILE,  0 0 CAIA,  TT 40 MOVEI,
      TT 3 R> IF CAME, ELSE CAMN, THEN
   SKIPPED IF,  0 S ) AOS,  SWAP T LOOP,  THEN, THEN,
   NEXT, ;
PREVIOUS TARGET

| CODE SKIP ( c-addr1 u1 char -- c-addr2 u2 )  TRUE PASS,  END-CODE
| CODE SCAN ( c-addr1 u1 char -- c-addr2 u2 )  FALSE PASS,  END-CODE

SHORT-HEADS? 0= [IF]
| CODE SEARCH-THREAD ( c-addr u head1 -- head2 | 0 )
   SECOND,  S 3 POP,
   BEGIN, T NE WHILE,
      \ A head is its link, a word with the length, and the name in capitals.
      4 1 T I) MOVE,  4 LENGTH-BITS ANDI,  4 TT CAME,
      SKIPPED IF,
         5 3 MOVE,  6 T MOVE,
         BEGIN,
            \ Compares one character, made a capital.
            7 5 ) MOVE,  7 CHAR a CAIL,  7 CHAR z CAILE,  0 0 CAIA,  7 40 SUBI,
            7 2 6 I) CAME,
         SKIPPED IF,  5 1 ADDI,  6 1 ADDI,  SWAP 4 LOOP,  NEXT,  THEN,
      THEN,
      T T ) MOVE,
   REPEAT,  NEXT,
END-CODE
[THEN]

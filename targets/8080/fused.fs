\ Primitives that each do the work of several steps, and have the stack effect of those steps. Those with a literal keep the thread in HL.

HOST ALSO ASSEMBLER
| : LITERAL>DE, ( -- ) XCHG,  E M MOV,  H INX,  D M MOV,  H INX, ;

\ Combines the top of the stack with the literal, by the opcodes for its low and its high byte.
| : WITH-LITERAL, ( low-xt high-xt -- )
   SWAP  XCHG,  A C MOV,  M SWAP EXECUTE  C A MOV,  H INX,  A B MOV,  M SWAP EXECUTE  B A MOV,  H INX, ;
| : ADD-LITERAL, ( -- ) ['] ADD, ['] ADC, WITH-LITERAL, ;

\ Goes on after the branch at HL if the condition holds, and otherwise takes it.
| : ONWARD, ( condition -- ) IF,  H INX,  H INX,  STEP,  THEN,  FOLLOW,  STEP, ;
PREVIOUS TARGET

| CODE (0)  B PUSH,  B 0 LXI,  NEXT,  END-CODE                                    FUSES 0
| CODE (1)  B PUSH,  B 1 LXI,  NEXT,  END-CODE                                    FUSES 1
| CODE (LIT+)  ADD-LITERAL,  STEP,  END-CODE                                      FUSES LIT +
| CODE (LIT@)  B PUSH,  LITERAL>DE,  XCHG,  FETCH,  NEXT,  END-CODE               FUSES LIT @
| CODE (LIT!)  LITERAL>DE,  XCHG,  M C MOV,  H INX,  M B MOV,  B POP,  NEXT,  END-CODE   FUSES LIT !
| CODE (DUP-IF)  ZERO?,  XCHG,  NZ ONWARD,  END-CODE                              FUSES DUP IF
| CODE (DUP@)  B PUSH,  TOP>HL,  FETCH,  NEXT,  END-CODE                          FUSES DUP @
| CODE (0=IF)  ZERO?,  B POP,  XCHG,  Z ONWARD,  END-CODE                         FUSES 0= IF

TURNKEY? [IF]  \ A turnkey image has only those that it uses.
HOST ALSO ASSEMBLER
\ Each of these tests the top of the stack against the literal, and leaves the answer in a flag.
| : LITERAL=, ( -- ) XCHG,  A C MOV,  M CMP,  H INX,  Z IF,  A B MOV,  M CMP,  THEN,  H INX, ;
| : LITERAL<, ( -- ) XCHG,  A C MOV,  M SUB,  H INX,  A B MOV,  M SBB,  RAR,  M XRA,  B XRA,  H INX, ;
| : LITERAL>, ( -- ) XCHG,  A M MOV,  C SUB,  H INX,  A M MOV,  B SBB,  RAR,  M XRA,  B XRA,  H INX, ;
| : LITERAL-BITS, ( -- ) XCHG,  A C MOV,  M ANA,  H INX,  Z IF,  A B MOV,  M ANA,  THEN,  H INX, ;

| : SAME?, ( -- ) H POP,  A C MOV,  L CMP,  Z IF,  A B MOV,  H CMP,  THEN, ;
| : INDEX, ( -- ) LITERAL>DE,  XCHG,  B DAD, ;
PREVIOUS TARGET

| CODE (LIT-)  ' SUB, ' SBB, WITH-LITERAL,  STEP,  END-CODE                       FUSES LIT -
| CODE (LIT-AND)  ' ANA, DUP WITH-LITERAL,  STEP,  END-CODE                       FUSES LIT AND
| CODE (LIT-XOR)  ' XRA, DUP WITH-LITERAL,  STEP,  END-CODE                       FUSES LIT XOR
| CODE (LIT+@)  INDEX,  FETCH,  NEXT,  END-CODE                                   FUSES LIT + @
| CODE (LIT+-!)  INDEX,  B POP,  M C MOV,  H INX,  M B MOV,  B POP,  NEXT,  END-CODE   FUSES LIT + !
| CODE (LIT+C@)  INDEX,  C M MOV,  B 0 MVI,  NEXT,  END-CODE                      FUSES LIT + C@
| CODE (LIT+C!)  INDEX,  B POP,  M C MOV,  B POP,  NEXT,  END-CODE                FUSES LIT + C!
| CODE (+C@)  H POP,  B DAD,  C M MOV,  B 0 MVI,  NEXT,  END-CODE                 FUSES + C@
| CODE (CELLS-LIT+)  INDEX,  B DAD,  HL>TOP,  NEXT,  END-CODE                     FUSES CELLS LIT +
| CODE (CELLS+)  H POP,  B DAD,  B DAD,  HL>TOP,  NEXT,  END-CODE                 FUSES CELLS +
| CODE (SWAP!)  H POP,  M C MOV,  H INX,  M B MOV,  B POP,  NEXT,  END-CODE       FUSES SWAP !
| CODE (OVER+)  H POP,  H PUSH,  B DAD,  HL>TOP,  NEXT,  END-CODE                 FUSES OVER +
| CODE (I+)  RP LHLD,  FOLLOW,  B DAD,  HL>TOP,  NEXT,  END-CODE                  FUSES I +
| CODE (DUP1-)  B PUSH,  B DCX,  NEXT,  END-CODE                                  FUSES DUP 1-

| CODE (0<IF)  A B MOV,  A ORA,  B POP,  XCHG,  M ONWARD,  END-CODE               FUSES 0< IF
| CODE (=IF)  SAME?,  B POP,  XCHG,  Z ONWARD,  END-CODE                          FUSES = IF
| CODE (<>IF)  SAME?,  B POP,  XCHG,  NZ ONWARD,  END-CODE                        FUSES <> IF
| CODE (<IF)  H POP,  BELOW?, SIGNED,  B POP,  XCHG,  M ONWARD,  END-CODE         FUSES < IF
| CODE (>IF)  H POP,  ABOVE?, SIGNED,  B POP,  XCHG,  M ONWARD,  END-CODE         FUSES > IF
| CODE (2DUP<IF)  H POP,  H PUSH,  BELOW?, SIGNED,  XCHG,  M ONWARD,  END-CODE    FUSES 2DUP < IF
| CODE (2DUP>IF)  H POP,  H PUSH,  ABOVE?, SIGNED,  XCHG,  M ONWARD,  END-CODE    FUSES 2DUP > IF
| CODE (LIT=IF)  LITERAL=,  B POP,  Z ONWARD,  END-CODE                           FUSES LIT = IF
| CODE (LIT<IF)  LITERAL<,  B POP,  M ONWARD,  END-CODE                           FUSES LIT < IF
| CODE (LIT>IF)  LITERAL>,  B POP,  M ONWARD,  END-CODE                           FUSES LIT > IF
| CODE (LIT-AND-IF)  LITERAL-BITS,  B POP,  NZ ONWARD,  END-CODE                  FUSES LIT AND IF
| CODE (DUP-LIT=IF)  LITERAL=,  Z ONWARD,  END-CODE                               FUSES DUP LIT = IF
| CODE (DUP-LIT<IF)  LITERAL<,  M ONWARD,  END-CODE                               FUSES DUP LIT < IF
| CODE (DUP-LIT>IF)  LITERAL>,  M ONWARD,  END-CODE                               FUSES DUP LIT > IF
| CODE (DUP-LIT-AND-IF)  LITERAL-BITS,  NZ ONWARD,  END-CODE                      FUSES DUP LIT AND IF
[ELSE]  \ These save a whole kernel more bytes than they take.
| CODE (2)  B PUSH,  B 2 LXI,  NEXT JMP,  END-CODE                                FUSES 2
| CODE (-1)  B PUSH,  B -1 LXI,  NEXT JMP,  END-CODE                              FUSES -1
| CODE (0LIT!)  B PUSH,  B 0 LXI,  ' (LIT!) JMP,  END-CODE                        FUSES 0 LIT !
| CODE (LIT=)  B PUSH,  XCHG,  FETCH,  H INX,  XCHG,  ' = JMP,  END-CODE          FUSES LIT =
[THEN]

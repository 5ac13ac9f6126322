\ Primitives that each do the work of several steps, and have the stack effect of those steps. Octal.

HOST ALSO ASSEMBLER
\ Goes on after the branch if the instruction before skipped, and otherwise takes it.
| : ONWARD, ( -- ) ['] (BRANCH) JRST,  SKIP-CELL, ;

| : TOP>TT, ( -- ) TT T MOVE,  DROP, ;
| : LITERAL>3, ( -- ) 3 IC ) MOVE,  IC 1 ADDI, ;
PREVIOUS TARGET

| CODE (0)  DUP,  T 0 SETZ,  NEXT,  END-CODE                                      FUSES 0
| CODE (1)  DUP,  T 1 MOVEI,  NEXT,  END-CODE                                     FUSES 1
| CODE (LIT+)  T IC ) ADD,  SKIP-CELL,  END-CODE                                  FUSES LIT +
| CODE (LIT@)  DUP,  TT IC ) MOVE,  T TT ) MOVE,  SKIP-CELL,  END-CODE            FUSES LIT @
| CODE (LIT!)  TT IC ) MOVE,  T TT ) MOVEM,  DROP,  SKIP-CELL,  END-CODE          FUSES LIT !
| CODE (DUP-IF)  T EQ IF, JUMP-THREAD, THEN,  SKIP-CELL,  END-CODE                FUSES DUP IF

TURNKEY? [IF]  \ A turnkey image has only those that it uses.
| CODE (LIT-)  T IC ) SUB,  SKIP-CELL,  END-CODE                                  FUSES LIT -
| CODE (LIT-AND)  T IC ) AND,  SKIP-CELL,  END-CODE                               FUSES LIT AND
| CODE (LIT-XOR)  T IC ) XOR,  SKIP-CELL,  END-CODE                               FUSES LIT XOR
| CODE (LIT+@)  T IC ) ADD,  T T ) MOVE,  SKIP-CELL,  END-CODE                    FUSES LIT + @
                                                                                  FUSES LIT + C@
| CODE (LIT+-!)  T IC ) ADD,  S T ) POP,  DROP,  SKIP-CELL,  END-CODE             FUSES LIT + !
                                                                                  FUSES LIT + C!
| CODE (CELLS-LIT+)  T IC ) ADD,  SKIP-CELL,  END-CODE                            FUSES CELLS LIT +
| CODE (DUP@)  DUP,  T T ) MOVE,  NEXT,  END-CODE                                 FUSES DUP @
| CODE (OVER+)  T S ) ADD,  NEXT,  END-CODE                                       FUSES OVER +
| CODE (I+)  T R ) ADD,  NEXT,  END-CODE                                          FUSES I +

| CODE (0=IF)  TOP>TT,  TT 0 CAIE,  ONWARD,  END-CODE                             FUSES 0= IF
| CODE (=IF)  S 3 POP,  TOP>TT,  3 TT CAME,  ONWARD,  END-CODE                    FUSES = IF
| CODE (<>IF)  S 3 POP,  TOP>TT,  3 TT CAMN,  ONWARD,  END-CODE                   FUSES <> IF
| CODE (<IF)  S 3 POP,  TOP>TT,  3 TT CAML,  ONWARD,  END-CODE                    FUSES < IF
| CODE (>IF)  S 3 POP,  TOP>TT,  3 TT CAMG,  ONWARD,  END-CODE                    FUSES > IF
| CODE (2DUP<IF)  T S ) CAMG,  ONWARD,  END-CODE                                  FUSES 2DUP < IF
| CODE (2DUP>IF)  T S ) CAML,  ONWARD,  END-CODE                                  FUSES 2DUP > IF
| CODE (DUP-LIT=IF)  LITERAL>3,  T 3 CAME,  ONWARD,  END-CODE                     FUSES DUP LIT = IF
| CODE (DUP-LIT<IF)  LITERAL>3,  T 3 CAML,  ONWARD,  END-CODE                     FUSES DUP LIT < IF
| CODE (DUP-LIT>IF)  LITERAL>3,  T 3 CAMG,  ONWARD,  END-CODE                     FUSES DUP LIT > IF
| CODE (DUP-LIT-AND-IF)  LITERAL>3,  T 3 TDNN,  ONWARD,  END-CODE                 FUSES DUP LIT AND IF
[THEN]

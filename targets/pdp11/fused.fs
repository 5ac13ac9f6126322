\ Primitives that each do the work of several steps, and have the stack effect of those steps. Octal.

\ These save every kernel more bytes than they take.
| CODE (0)  S -) CLR,  NEXT,  END-CODE                                  FUSES 0
| CODE (1)  S -) 1 # MOV,  NEXT,  END-CODE                              FUSES 1
| CODE (-1)  S -) -1 # MOV,  NEXT,  END-CODE                            FUSES -1
| CODE (LIT+)  S ) IC )+ ADD,  NEXT,  END-CODE                          FUSES LIT +
| CODE (LIT@)  S -) IC @)+ MOV,  NEXT,  END-CODE                        FUSES LIT @
| CODE (LIT!)  IC @)+ S )+ MOV,  NEXT,  END-CODE                        FUSES LIT !
| CODE (0LIT!)  IC @)+ CLR,  NEXT,  END-CODE                            FUSES 0 LIT !
| CODE (DUP-IF)  S ) TST,  NE BRANCH-UNLESS,  END-CODE                  FUSES DUP IF
| CODE (DUP@)  S -) 0 S @I) MOV,  NEXT,  END-CODE                       FUSES DUP @
| CODE (0=IF)  S )+ TST,  EQ BRANCH-UNLESS,  END-CODE                   FUSES 0= IF
| CODE (=IF)  S )+ S )+ CMP,  EQ BRANCH-UNLESS,  END-CODE               FUSES = IF

TURNKEY? [IF]  \ A turnkey image has only those that it uses.
| CODE (LIT-)  S ) IC )+ SUB,  NEXT,  END-CODE                          FUSES LIT -
| CODE (LIT-AND)  T IC )+ MOV,  T COM,  S ) T BIC,  NEXT,  END-CODE     FUSES LIT AND
| CODE (LIT+!)  IC @)+ S )+ ADD,  NEXT,  END-CODE                       FUSES LIT +!

HOST ALSO ASSEMBLER
| : INDEX, ( -- ) T S )+ MOV,  T IC )+ ADD, ;
| : PUSH-BYTE, ( -- ) S -) CLR,  S ) B T ) MOV,  NEXT, ;
PREVIOUS TARGET

| CODE (LIT+@)  INDEX,  S -) T ) MOV,  NEXT,  END-CODE                  FUSES LIT + @
| CODE (LIT+-!)  INDEX,  T ) S )+ MOV,  NEXT,  END-CODE                 FUSES LIT + !
| CODE (LIT+C@)  INDEX,  PUSH-BYTE,  END-CODE                           FUSES LIT + C@
| CODE (LIT+C!)  INDEX,  TT S )+ MOV,  T ) B TT MOV,  NEXT,  END-CODE   FUSES LIT + C!
| CODE (+C@)  T S )+ MOV,  T S )+ ADD,  PUSH-BYTE,  END-CODE            FUSES + C@
| CODE (CELLS-LIT+)  S ) ASL,  S ) IC )+ ADD,  NEXT,  END-CODE          FUSES CELLS LIT +
| CODE (CELLS+)  S ) ASL,  S ) S )+ ADD,  NEXT,  END-CODE               FUSES CELLS +
| CODE (SWAP!)  S @)+ S )+ MOV,  NEXT,  END-CODE                        FUSES SWAP !
| CODE (OVER+)  S ) 2 S I) ADD,  NEXT,  END-CODE                        FUSES OVER +
| CODE (I+)  S ) R ) ADD,  NEXT,  END-CODE                              FUSES I +
| CODE (DUP1-)  S -) S ) MOV,  S ) DEC,  NEXT,  END-CODE                FUSES DUP 1-

| CODE (0<IF)  S )+ TST,  MI BRANCH-UNLESS,  END-CODE                   FUSES 0< IF
| CODE (<>IF)  S )+ S )+ CMP,  NE BRANCH-UNLESS,  END-CODE              FUSES <> IF
| CODE (<IF)  S )+ S )+ CMP,  GT BRANCH-UNLESS,  END-CODE               FUSES < IF
| CODE (>IF)  S )+ S )+ CMP,  LT BRANCH-UNLESS,  END-CODE               FUSES > IF
| CODE (2DUP<IF)  2 S I) S ) CMP,  GT BRANCH-UNLESS,  END-CODE          FUSES 2DUP < IF
| CODE (2DUP>IF)  2 S I) S ) CMP,  LT BRANCH-UNLESS,  END-CODE          FUSES 2DUP > IF
| CODE (LIT=IF)  S )+ IC )+ CMP,  EQ BRANCH-UNLESS,  END-CODE           FUSES LIT = IF
| CODE (LIT<IF)  S )+ IC )+ CMP,  GT BRANCH-UNLESS,  END-CODE           FUSES LIT < IF
| CODE (LIT>IF)  S )+ IC )+ CMP,  LT BRANCH-UNLESS,  END-CODE           FUSES LIT > IF
| CODE (LIT-AND-IF)  S )+ IC )+ BIT,  NE BRANCH-UNLESS,  END-CODE       FUSES LIT AND IF
| CODE (DUP-LIT=IF)  S ) IC )+ CMP,  EQ BRANCH-UNLESS,  END-CODE        FUSES DUP LIT = IF
| CODE (DUP-LIT<IF)  S ) IC )+ CMP,  GT BRANCH-UNLESS,  END-CODE        FUSES DUP LIT < IF
| CODE (DUP-LIT>IF)  S ) IC )+ CMP,  LT BRANCH-UNLESS,  END-CODE        FUSES DUP LIT > IF
| CODE (DUP-LIT-AND-IF)  S ) IC )+ BIT,  NE BRANCH-UNLESS,  END-CODE    FUSES DUP LIT AND IF
[THEN]

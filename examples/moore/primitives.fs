\ The words in machine code. True is 1.

HOST ALSO ASSEMBLER
: FLAG, ( condition -- ) IF, S ) 1 # MOV, ELSE, S ) CLR, THEN,  NEXT, ;
: JUMP-IF, ( condition -- ) IF, IC IC ) MOV, NEXT, THEN,  IC )+ TST, ;
: AWAIT, ( status -- ) >R BEGIN, R> @# B TST, MI UNTIL, ;
PREVIOUS TARGET

\ The metacompiler makes threads of these.
| CODE (LIT) ( -- n )  S -) IC )+ MOV,  NEXT,
| CODE (BRANCH) ( -- )  IC IC ) MOV,  NEXT,
| CODE (0BRANCH) ( n -- )  S )+ TST,  EQ JUMP-IF,  NEXT,
| CODE (DO) ( limit index -- )  T S )+ MOV,  R -) S )+ MOV,  R -) T MOV,  NEXT,
| CODE (+LOOP) ( n -- )  R ) S )+ ADD,  2 R I) R ) CMP,  LT JUMP-IF,  R )+ R )+ CMP,  NEXT,
| CODE (LOOP) ( -- )  S -) 1 # MOV,  ' (+LOOP) 2 + J,
| CODE EXIT ( -- )  IC R )+ MOV,  NEXT,
| CODE >R ( n -- )  R -) S )+ MOV,  NEXT,
| CODE R> ( -- n )  S -) R )+ MOV,  NEXT,
| CODE CLEAR ( ... -- )  S STACK-TOP # MOV,  R RETURN-TOP # MOV,  NEXT,
| CODE EMPTY? ( -- flag )  T S MOV,  S -) T MOV,  STACK-TOP # T CMP,  HI FLAG,
| CODE DO-SET ( -- )  0 T )+ MOV,  0 ) T ) MOV,  NEXT,

CODE EXECUTE ( code-field -- )  T S )+ MOV,  T @)+ JMP,
CODE I ( -- n )  S -) R ) MOV,  NEXT,
CODE DUP ( n -- n n )  S -) S ) MOV,  NEXT,
CODE DROP ( n -- )  S )+ TST,  NEXT,
CODE OVER ( m n -- m n m )  S -) 2 S I) MOV,  NEXT,
CODE SWAP ( m n -- n m )  T S )+ MOV,  TT S ) MOV,  S ) T MOV,  S -) TT MOV,  NEXT,
CODE @ ( a -- n )  S -) S @)+ MOV,  NEXT,
CODE ! ( n a -- )  T S )+ MOV,  T ) S )+ MOV,  NEXT,
CODE +! ( n a -- )  T S )+ MOV,  T ) S )+ ADD,  NEXT,
CODE C@ ( a -- c )  T CLR,  T B S @)+ BIS,  S -) T MOV,  NEXT,
CODE C! ( c a -- )  T S )+ MOV,  T ) B S ) MOV,  S )+ TST,  NEXT,
CODE + ( m n -- m+n )  S ) S )+ ADD,  NEXT,
CODE - ( m n -- m-n )  S ) S )+ SUB,  NEXT,
CODE AND ( m n -- m&n )  S ) COM,  S ) S )+ BIC,  NEXT,
CODE MINUS ( n -- -n )  S ) NEG,  NEXT,
CODE 0= ( n -- flag )  S ) TST,  EQ FLAG,
CODE 0< ( n -- flag )  S ) TST,  MI FLAG,
CODE < ( m n -- flag )  S ) S )+ CMP,  GT FLAG,

| CODE U* ( m n -- low high )
   TT S ) MOV,  T 2 S I) MOV,  0 CLR,  3 20 # MOV,
   BEGIN,  T 1 # BIT,  CLC,  NE IF, 0 TT ADD, THEN,  0 ROR,  T ROR,  3 LOOP,
   2 S I) T MOV,  S ) 0 MOV,  NEXT,
| CODE U/MOD ( low high n -- rem quot )  \ The divisor is at most 100000.
   TT S )+ MOV,  0 S ) MOV,  T 2 S I) MOV,  3 20 # MOV,
   BEGIN,  T ASL,  0 ROL,  TT 0 CMP,  HS IF,  0 TT SUB,  T INC,  THEN,  3 LOOP,
   2 S I) 0 MOV,  S ) T MOV,  NEXT,

CODE KEY ( -- c )  177560 AWAIT,  S -) 177562 @# MOV,  S ) -200 # BIC,  NEXT,
CODE EMIT ( c -- )  177564 AWAIT,  177566 @# S )+ MOV,  NEXT,
CODE BYE ( -- )  177564 AWAIT,  HALT,  NEXT,
END-CODE

: ROT ( l m n -- m n l ) >R SWAP R> SWAP ;
: = ( m n -- flag ) - 0= ;
: > ( m n -- flag ) SWAP < ;
: ABS ( n -- u ) DUP 0< IF MINUS THEN ;
: MAX ( m n -- n ) OVER OVER < IF SWAP THEN DROP ;
: MIN ( m n -- n ) OVER OVER > IF SWAP THEN DROP ;
: * ( m n -- m*n ) U* DROP ;

| : SIGNED ( u negative? -- n ) IF MINUS THEN ;
: */ ( l m n -- l*m/n )
   DUP 0< SWAP ABS >R  ROT DUP 0< SWAP ABS >R +  OVER 0< + 1 AND
   SWAP ABS R> U* R> U/MOD  SWAP DROP SWAP SIGNED ;
: / ( m n -- m/n ) 1 SWAP */ ;
: MOD ( m n -- rem ) OVER OVER / * - ;

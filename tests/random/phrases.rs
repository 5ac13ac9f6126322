//! What random programs are made of.

pub const PRELUDE: &str = "
CREATE ROW 16 CELLS ALLOT  CREATE BYTES 16 ALLOT  VARIABLE V  0 VALUE U  77 CONSTANT K
: ARRAY CREATE CELLS ALLOT DOES> SWAP 3 AND CELLS + ;  4 ARRAY A
: SCALE CREATE , DOES> @ OVER 0< IF - ELSE XOR THEN ;  1234 SCALE SCALED
: ?LEAVE-CALLER IF R> DROP THEN ;
: UNLESS-ODD DUP 1 AND ?LEAVE-CALLER 3 + ;
: SKIP-TWO R> DROP R> DROP ;  : INNER DUP 2 AND IF SKIP-TWO THEN 5 + ;  : OUTER INNER 9 * ;
: RISKY DUP 3 AND 0= IF 7 OR THROW THEN 1+ ;
: GUARDED DUP ['] RISKY CATCH ?DUP IF NIP THEN + ;
DEFER LATE  :NONAME 2* 1+ ; IS LATE
VARIABLE FIXED  41 FIXED !  2VARIABLE PAIR  VARIABLE SHARED  CREATE POINTER SHARED ,
: MEMBER CREATE CELLS , DOES> @ + ;  2 MEMBER >THIRD
: TABLE CREATE DOES> SWAP 3 AND CELLS + @ ;  TABLE PRIME 2 , 3 , 5 , 7 ,
: TALLY CREATE 0 , DOES> TUCK +! @ ;  TALLY TALLIED
: HALF? DUP 1 AND IF DROP FALSE ELSE 2/ TRUE THEN ;
: PLACE? 6 0 DO DUP I BYTES + C@ XOR 3 AND 0= IF I -1 UNLOOP EXIT THEN LOOP DROP 0 ;
: UNDER-SUM DUP 3 AND DUP >R 0 ?DO DUP I + LOOP R> 0 ?DO XOR LOOP ;
: LESSER 2DUP > IF SWAP THEN DROP 1+ ;  : SHARE 3 AND / ;  : GIVE-IN 2DROP 11 THROW ;
:NONAME V +! U - ;  CREATE OPERATORS  ' LESSER , ' SHARE , , ' GIVE-IN ,  DEFER OPERATE
: DIGEST 0 -ROT BOUNDS ?DO 5 * I C@ + LOOP ;
OPT-SIZE  : THREADED TUCK - SWAP 5 XOR ;  OPT-DEFAULT
: RESET 16 0 DO I 77 * I CELLS ROW + !  I 37 * 255 AND I BYTES + C!  I I A ! LOOP  3 V !  -9 TO U
   5. PAIR 2!  8 SHARED !  0 TALLIED NEGATE TALLIED DROP ;
: SHOW BEGIN DEPTH WHILE . REPEAT
   V @ U + PAIR 2@ - + SHARED @ + 0 TALLIED XOR
   16 0 DO 3 * I CELLS ROW + @ + I BYTES + C@ XOR I A @ - LOOP . ;
";

/// Phrases, with how many cells each takes and leaves.
pub const PHRASES: &[(usize, usize, &str)] = &[
    (1, 2, "DUP|DUP|DUP 1+|DUP 7 AND|S>D|0 PICK"),
    (1, 0, "DROP|V !|V +!|TO U|ROW !|255 AND BYTES C!|?DUP IF V +! THEN"),
    (2, 2, "SWAP|SWAP|1 ROLL|UM*|M*|THREADED|1 OR /MOD|DNEGATE|OVER +"),
    (2, 3, "OVER|OVER|TUCK|1 PICK|2DUP <|2DUP -"),
    (3, 3, "ROT|-ROT|2 ROLL"),
    (3, 4, "2 PICK"),
    (4, 4, "2SWAP|3 ROLL"),
    (4, 2, "D+|D-|DMAX"),
    (2, 4, "2DUP"),
    (3, 1, "WITHIN|ROT + -|< AND|0= -ROT U< OR"),
    (
        2,
        1,
        "+|+|-|-|*|AND|OR|XOR|NIP|MIN|MAX|=|<>|<|>|U<|U>|15 AND LSHIFT|15 AND RSHIFT|63 AND LSHIFT|1 OR /|1 OR MOD",
    ),
    (1, 1, "1+|1-|2*|2/|NEGATE|INVERT|ABS|0=|0<|0>|0<>|255 AND|CELLS|CELL+|SCALED|GUARDED|LATE"),
    (
        1,
        1,
        "15 AND CELLS ROW + @|15 AND BYTES + C@|7 AND CELLS ROW + CELL+ @|A @|?DUP 0= IF 5 THEN|V @ +|V @ AND",
    ),
    (
        1,
        1,
        "BYTES C@ OR|7 AND BYTES + C@ 100 <|7 AND BYTES + C@ 0=|DUP 7 AND BYTES + C@ AND|DUP 3 AND BYTES + C@ XOR|7 AND BYTES + DUP C@ OVER 2 + C@ OR SWAP 1+ C@ OR|7 AND CELLS ROW + DUP @ OVER CELL+ @ - SWAP @ +|3 AND CASE 0 OF 11 ENDOF 2 OF V @ ENDOF DUP ENDCASE",
    ),
    (2, 0, "2DROP|15 AND CELLS ROW + !|15 AND CELLS ROW + +!|A !|SWAP 255 AND SWAP 15 AND BYTES + C!"),
    (
        1,
        0,
        "15 AND CELLS ROW + 0 SWAP !|15 AND BYTES + 200 SWAP C!|7 AND BYTES + DUP C@ SWAP 1+ C!|15 AND BYTES SWAP 9 FILL",
    ),
    (0, 1, "V @|U|K|ROW @|BYTES C@|S\" abc\" DROP 1+ C@"),
    (0, 0, "1 V +!|-1 V +!|300 V +!|V @ ROW !|-1 V !"),
    // Doubles.
    (2, 2, "DABS|D2*|D2/|2DUP D+|7. D+|PAIR 2@ D+|10 UM* DROP|0 10 UM/MOD DROP|DROP 0 7 UM/MOD|DROP 1000 M*"),
    (3, 2, "M+|0 D+|UM* ROT 0 D+|>R 255 AND UM* R> M+"),
    (4, 1, "D<|D=|DU<"),
    (2, 1, "D0=|D0<|255 AND SWAP 127 AND 9 */|UM* NIP|M* NIP|DROP S>D 7 FM/MOD +|DROP S>D -9 SM/REM -"),
    (2, 0, "PAIR 2!"),
    (0, 2, "PAIR 2@|ROW 2@"),
    (1, 1, "10 /|10 MOD|8 /|4 MOD|-3 /|1 RSHIFT 10 /MOD +|255 AND 7 /|1000 /MOD XOR|-1 /"),
    // Cells that are private, constant or shared, and children of defining words.
    (0, 1, "FIXED @|SHARED @|POINTER @ @|ROW >THIRD @"),
    (1, 0, "SHARED !|SHARED +!|POINTER @ !|ROW >THIRD !"),
    (1, 1, "PRIME|TALLIED|7 AND CELLS ROW + >THIRD @"),
    // Flags that tell how many cells there are.
    (1, 1, "HALF? IF 3 - ELSE 8 THEN|PLACE? 0= IF 2 3 THEN XOR|PLACE? IF - ELSE U THEN"),
    // Loops that are no DO loops, over an array.
    (2, 1, "3 AND 1+ SWAP 7 AND BEGIN DUP 15 < WHILE 9 OVER BYTES + C! OVER + REPEAT DROP"),
    (1, 1, "7 AND 0 SWAP BEGIN DUP BYTES + C@ ROT + SWAP 1+ DUP 12 = UNTIL DROP"),
    // Text.
    (1, 1, "0 <# #S #> DIGEST|DUP ABS 0 <# # 46 HOLD #S ROT SIGN #> DIGEST|HEX 0 <# # # #> DECIMAL DIGEST"),
    (
        2,
        1,
        "<# #S #> DIGEST|3 AND BYTES + SWAP 3 AND BYTES 2 COMPARE 0=|3 AND BYTES + 2 ROT 3 AND BYTES SWAP COMPARE",
    ),
    (1, 0, "7 AND BYTES + BYTES 2 + 3 CMOVE|7 AND BYTES + BYTES 4 + 4 MOVE|7 AND BYTES BYTES 1+ ROT CMOVE>"),
];

/// Phrases with steps whose effects are known only when they run.
pub const OPEN_PHRASES: &[(usize, usize, &str)] = &[
    (
        1,
        1,
        "HALF? IF 1+ ELSE 9 THEN|HALF? 0= IF V @ THEN|HALF? DUP V +! IF 2* ELSE 4 THEN|UNDER-SUM|DEPTH >R ?DUP DEPTH R> - IF + THEN",
    ),
    (3, 3, "1 AND PICK|DUP >R 1 AND ROLL R>"),
];

/// Phrases whose words play with return addresses.
pub const REACHING_PHRASES: &[(usize, usize, &str)] = &[(1, 1, "UNLESS-ODD|OUTER")];

/// Phrases that may throw.
pub const RISKY_PHRASES: &[(usize, usize, &str)] = &[
    (1, 1, "DUP 7 AND 0= 5 AND THROW|DUP 15 AND 3 = IF 9 THROW THEN|RISKY|0 THROW"),
    (2, 1, "7 AND /|3 AND MOD|DUP 3 AND IF + ELSE 13 THROW THEN"),
    (3, 1, "3 AND CELLS OPERATORS + @ EXECUTE|1 AND CELLS OPERATORS + @ IS OPERATE OPERATE"),
    (3, 2, "UM/MOD|SWAP 3 AND SWAP UM/MOD|SWAP 1 AND SWAP 127 AND UM/MOD"),
];

/// Phrases for a loop whose index is from 0 to 14.
pub const INDEXED_PHRASES: &[(usize, usize, &str)] = &[
    (0, 1, "I CELLS ROW + @|I 1+ CELLS ROW + @|I BYTES + C@|15 I - BYTES + C@|I 7 * 3 +|I CELLS ROW + 2@ -"),
    (1, 0, "I CELLS ROW + !|I CELLS ROW + +!|255 AND I BYTES + C!|14 I - CELLS ROW + CELL+ !"),
    (0, 0, "I BYTES + C@ I BYTES + 1+ C!|I CELLS ROW + DUP @ 1+ SWAP !|I V +!"),
];

\ Making numbers of text.
\ Fetched when a source needs it.

BEGIN-LIBRARY  BEGIN-THREADED

\ Word set: Common usage
VARIABLE DPL ( -- addr )  \ How many digits followed the point in the last number that these words read, or -1.

| : HEX-PREFIX? ( c-addr1 u1 -- c-addr2 u2 flag )
   2DUP 2 MIN S" 0x" SAME-NAME?  DUP >R 2 AND /STRING R> ;
| : ANY-PREFIX ( c-addr1 u1 -- c-addr2 u2 )
   [CHAR] & PREFIX? IF DECIMAL EXIT THEN  HEX-PREFIX? IF HEX EXIT THEN  BASE-PREFIX ;
| : SIGNED-PREFIX ( c-addr1 u1 -- c-addr2 u2 negative? )
   [CHAR] - PREFIX? IF ANY-PREFIX TRUE ELSE ANY-PREFIX [CHAR] - PREFIX? THEN ;

\ Digits, with points anywhere after the first.
| : POINTED-DIGITS ( c-addr u -- ud flag )
   DIGITS BEGIN [CHAR] . PREFIX? WHILE  DUP DPL !  >NUMBER  REPEAT  NIP 0= ;
| : QUOTED-CHARACTER? ( c-addr u -- flag ) 2DUP CHARACTER?  -ROT 2 = SWAP C@ [CHAR] ' = AND  OR ;

\ Converts a number as gforth does: with a sign, a prefix of # & $ 0x or %, and points; or ' and a character.
: S>NUMBER? ( c-addr u -- d flag )
   -1 DPL !  2DUP QUOTED-CHARACTER? IF DROP 1+ C@ 0 TRUE EXIT THEN
   BASE @ >R  SIGNED-PREFIX >R  POINTED-DIGITS  -ROT R> ?DNEGATE ROT  R> BASE ! ;

: S>NUMBER ( c-addr u -- d ) S>NUMBER? DROP ;  \ The same, with no flag.
: S>UNUMBER? ( c-addr u -- ud flag )  \ The same, and no sign is allowed.
   2DUP [CHAR] - SCAN NIP 0= >R  S>NUMBER? R> AND ;
: SNUMBER? ( c-addr u -- 0 | n -1 | d +n )  \ A number with a point is double, and gives DPL plus one.
   S>NUMBER? 0= IF 2DROP 0 EXIT THEN  DPL @ 0< IF DROP -1 ELSE DPL @ 1+ THEN ;
: NUMBER? ( c-addr -- c-addr 0 | n -1 | d +n )  \ The same for a counted string.
   DUP >R COUNT SNUMBER?  DUP 0= IF R@ SWAP THEN  R> DROP ;
: NUMBER ( c-addr -- d ) COUNT S>NUMBER? 0= -13 ?THROW ;  \ Converts a counted string, or throws.
: DIGIT? ( char -- u true | false )  \ The value of a digit in the current base.
   DIGIT  DUP BASE @ U< DUP 0= IF NIP THEN ;
: CONVERT ( ud1 c-addr1 -- ud2 c-addr2 ) 1+ -1 >NUMBER DROP ;  \ >NUMBER from the character after c-addr1.

END-THREADED  END-LIBRARY

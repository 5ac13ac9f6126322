REQUIRE strings.fs

: IS? ( S: s1 s2 -- ) =STRINGS ;  CREATE SPOT 20 ALLOT ALIGN
T{ " abc" " abc" IS? " abc" " ab" IS? -> 1 0 }T
T{ " ab" (( c"d) "CAT "LEN (( abc"d) IS? -> 5 1 }T
T{ " ab  " -TRAILING " xyz" "-LEN "LEN "CLR -> 2 3 }T
T{ " abcde" 2 4 "SUBSTR " bcd" IS?  " abc" 3 9 "SUBSTR " c" IS? -> 1 1 }T
T{ " abcde" " XYZW" 2 3 "SUBSTR! " aXYZWde" IS?  " abcde" "NULL 1 4 "SUBSTR! " e" IS? -> 1 1 }T
T{ " abcabc" " ca" "INDEX  " abc" " x" "INDEX -> 3 0 }T
T{ " ab" " .-" 5 "PAD " ab..." IS? -> 1 }T
T{ " abc" 88 2 "C! 2 "C@ 0 "C@ 2 "LEN! " aX" IS? -> 88 3 1 }T
T{ " tea" SPOT "! SPOT C@ SPOT "@ " tea" IS? -> 3 1 }T
" cake" "STRING CAKE  : BOTH CAKE " s" "CAT ;
T{ BOTH " cakes" IS? -> 1 }T
T{ ' "TYPE CATCH -> -2 }T
: LONG " x" " x" 64 "PAD " y" "CAT ;  T{ ' LONG CATCH "CLR -> -2 }T

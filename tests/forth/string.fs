\ Strings.
: SAME ( c-addr1 u1 c-addr2 u2 -- flag ) COMPARE 0= ;
: HAY ( -- c-addr u ) S" abcabd" ;

T{ S" abc" S" abd" COMPARE S" abd" S" abc" COMPARE S" abc" S" abc" COMPARE -> -1 1 0 }T
T{ S" ab" S" abc" COMPARE S" b" S" abc" COMPARE PAD 0 PAD 0 COMPARE S" a" S" A" COMPARE -> -1 1 0 1 }T
T{ S\" \xF0" S" a" COMPARE -> 1 }T
T{ HAY 2 /STRING -1 /STRING -> HAY 1- SWAP 1+ SWAP }T
T{ S" a b  " -TRAILING NIP S"   " -TRAILING NIP PAD 0 -TRAILING NIP -> 3 0 0 }T
T{ HAY S" abd" SEARCH -> HAY 3 /STRING TRUE }T   T{ HAY S" abe" SEARCH -> HAY FALSE }T
T{ HAY PAD 0 SEARCH -> HAY TRUE }T   T{ HAY S" abcabdx" SEARCH -> HAY FALSE }T

40 BUFFER: RESULT
: FILLED ( c-addr u -- c-addr' u' n ) RESULT 40 SUBSTITUTE ;
S" world" S" who" REPLACES   S" " S" none" REPLACES
T{ S" hi %who%%none%!" FILLED -ROT S" hi world!" SAME -> 2 TRUE }T
T{ S" 5%% %what% %WHO% 9%" FILLED -ROT S" 5% %what% world 9%" SAME -> 1 TRUE }T
S" %who%" S" who" REPLACES
T{ S" %who%" FILLED -ROT S" %who%" SAME -> 1 TRUE }T
T{ PAD 0 FILLED -> RESULT 0 0 }T
T{ S" abcd" RESULT 4 SUBSTITUTE -> RESULT 4 0 }T
T{ S" abcd" RESULT 3 SUBSTITUTE NIP NIP 0< -> TRUE }T
T{ RESULT 4 FILLED NIP NIP 0< -> TRUE }T
T{ S" a%b%" RESULT UNESCAPE S" a%%b%%" SAME -> TRUE }T

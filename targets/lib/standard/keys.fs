\ The special keys of an ANSI terminal.
\ Fetched when a source needs it.

REQUIRE delay.fs
BEGIN-LIBRARY  BEGIN-THREADED

\ A key sends escape and [ or O; then a letter, or a number and ~. Its event is 256 more than that letter,
\ or 384 more than that number. A second number, after a semicolon, is one more than the shifts.
| 256 EQU LETTER-KEYS   | 384 EQU NUMBER-KEYS   | 12 EQU SHIFTS-BIT

\ Word set: Facility extensions
321 CONSTANT K-UP ( -- x )  \ The up arrow.
322 CONSTANT K-DOWN ( -- x )  \ The down arrow.
323 CONSTANT K-RIGHT ( -- x )  \ The right arrow.
324 CONSTANT K-LEFT ( -- x )  \ The left arrow.
326 CONSTANT K-END ( -- x )  \ The End key.
328 CONSTANT K-HOME ( -- x )  \ The Home key.
336 CONSTANT K-F1 ( -- x )  \ Function key 1.
337 CONSTANT K-F2 ( -- x )  \ Function key 2.
338 CONSTANT K-F3 ( -- x )  \ Function key 3.
339 CONSTANT K-F4 ( -- x )  \ Function key 4.
386 CONSTANT K-INSERT ( -- x )  \ The Insert key.
387 CONSTANT K-DELETE ( -- x )  \ The Delete key.
389 CONSTANT K-PRIOR ( -- x )  \ The Page Up key.
390 CONSTANT K-NEXT ( -- x )  \ The Page Down key.
399 CONSTANT K-F5 ( -- x )  \ Function key 5.
401 CONSTANT K-F6 ( -- x )  \ Function key 6.
402 CONSTANT K-F7 ( -- x )  \ Function key 7.
403 CONSTANT K-F8 ( -- x )  \ Function key 8.
404 CONSTANT K-F9 ( -- x )  \ Function key 9.
405 CONSTANT K-F10 ( -- x )  \ Function key 10.
407 CONSTANT K-F11 ( -- x )  \ Function key 11.
408 CONSTANT K-F12 ( -- x )  \ Function key 12.
$1000 CONSTANT K-SHIFT-MASK ( -- x )  \ The bit for a key with Shift.
$2000 CONSTANT K-ALT-MASK ( -- x )  \ The bit for a key with Alt.
$4000 CONSTANT K-CTRL-MASK ( -- x )  \ The bit for a key with Control.

\ The rest of a sequence follows its escape at once, even at 300 baud.
| : SEQUENCE? ( -- flag )
   50 0 DO KEY? IF LEAVE THEN 1 MS LOOP  NEXT-KEY @ DUP [CHAR] [ = SWAP [CHAR] O = OR ;
| : KEY-PARAMETER ( -- u char ) 0 BEGIN KEY DUP [CHAR] 0 - 10 U< WHILE [CHAR] 0 - SWAP 10 * + REPEAT ;

\ Some terminals send numbers for Home, End and the first four function keys.
| : NUMBERED-KEY ( u -- x )
   DUP 1 = OVER 7 = OR IF DROP K-HOME EXIT THEN  DUP 4 = OVER 8 = OR IF DROP K-END EXIT THEN
   DUP 11 15 WITHIN IF 11 - K-F1 + ELSE 127 AND NUMBER-KEYS + THEN ;
| : SPECIAL-KEY ( -- x )
   KEY DROP  KEY-PARAMETER  DUP [CHAR] ; = IF DROP KEY-PARAMETER SWAP 1- 7 AND ELSE 0 THEN  SHIFTS-BIT LSHIFT >R
   DUP [CHAR] ~ = IF DROP NUMBERED-KEY ELSE NIP LETTER-KEYS + THEN  R> OR ;

: EKEY ( -- x ) KEY  DUP 27 = IF SEQUENCE? IF DROP SPECIAL-KEY THEN THEN ;  \ Waits for a character or a special key.
: EKEY? ( -- flag ) KEY? ;  \ Whether one has come.
: EKEY>CHAR ( x -- x flag ) DUP LETTER-KEYS U< ;  \ Whether it is a character.
: EKEY>FKEY ( x -- x flag ) DUP LETTER-KEYS U< 0= ;  \ Whether it is a special key.

END-THREADED  END-LIBRARY

\ Numbers that were worked out from addresses.

\ case: stride of variables
VARIABLE A VARIABLE B VARIABLE C B A - CONSTANT STRIDE 1 A ! 2 B ! 3 C !
: MAIN 3 0 DO A I STRIDE * + @ . LOOP ;
\ main: 1 2 3

\ case: length across words
\ modes: no-rom
HERE : A 1 2 + DROP ; HERE SWAP - CONSTANT N
: MAIN N 0> . ;
\ main: -1

\ case: order of addresses
VARIABLE A VARIABLE B 2 B ! A B U< CONSTANT F
: MAIN F . B @ . ;
\ main: -1 2

\ case: address through text
VARIABLE X 42 X ! X 0 <# #S #> EVALUATE CONSTANT A
: MAIN A @ . ;
\ main: 42

\ case: address through throw
VARIABLE V 42 V ! : T V THROW ; ' T CATCH CONSTANT A
: MAIN A @ . ;
\ main: 42

\ case: a stride is worked out at run time
\ on: pdp11
VARIABLE A VARIABLE B VARIABLE C 1 A ! 2 B ! 3 C !
: MAIN 3 0 DO B A - I * A + @ . LOOP ;
\ main: 1 2 3

\ case: a stride of colon definitions
\ on: 8080
: A 1 . ; : B 2 . ; : C 3 . ; ' B ' A - CONSTANT STRIDE
: MAIN 3 0 DO ['] A I STRIDE * + EXECUTE LOOP ;
\ main: 1 2 3

\ case: variables a stride apart are changed at run time
\ on: pdp10
VARIABLE A VARIABLE B VARIABLE C B A - CONSTANT STRIDE
: MAIN 1 C ! 3 0 DO 7 A I STRIDE * + ! LOOP C @ . ;
\ main: 7

\ case: an address is rebuilt bit by bit
\ modes: entry speed rom
VARIABLE X 42 X !
: COPY ( x -- x ) 0 SWAP 18 0 DO DUP 1 I LSHIFT AND IF SWAP 1 I LSHIFT OR SWAP THEN LOOP DROP ;
X COPY CONSTANT A
: MAIN A @ . ;
\ says: warning: nothing is stripped
\ main: 42

\ case: an address is rebuilt and read while building
\ on: 8080
\ modes: entry
VARIABLE X 42 X !
: COPY ( x -- x ) 0 SWAP 16 0 DO DUP 1 I LSHIFT AND IF SWAP 1 I LSHIFT OR SWAP THEN LOOP DROP ;
X COPY @ CONSTANT A
: MAIN A . ;
\ says: warning: nothing is stripped
\ main: 42

\ case: a stride is worked out through stack words
\ on: pdp11
CREATE A 1 , CREATE B 2 , CREATE C 3 ,
: MAIN B DUP A - + @ . ;
\ main: 3

\ case: a stride is worked out in another word
\ on: 8080
VARIABLE A VARIABLE B VARIABLE C 3 C ! : DISTANCE SWAP - ;
: MAIN B A B DISTANCE + @ . ;
\ main: 3

\ case: a stride is worked out from a table
\ on: pdp10
VARIABLE A VARIABLE B VARIABLE C 3 C ! CREATE P A , B ,
: MAIN P CELL+ @ DUP P @ - + @ . ;
\ main: 3

\ case: words with no data have addresses of their own
CREATE RED CREATE GREEN HERE CONSTANT A HERE CONSTANT B
: MAIN RED GREEN = . A B U< . ;
\ main: 0 -1

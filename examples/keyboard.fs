\ A driver for the PDP-11's console that takes keys by interrupt, so that none is lost while the program
\ is busy.
\    forthmeta run --target pdp11 --entry MAIN keyboard.fs

OCTAL
177560 CONSTANT RCSR   177562 CONSTANT RBUF   100 CONSTANT INTERRUPT-ENABLE
60 CONSTANT KEY-VECTOR   340 CONSTANT MASKED

\ The two counts only ever rise, and each has one writer, so neither side need lock the other out.
400 CONSTANT /RING
/RING BUFFER: RING
VARIABLE #PUT   VARIABLE #TAKEN

LABEL ON-KEY
   R -) T MOV,
   T #PUT P MOV,  T /RING NEGATE # BIC,  RING T I) B RBUF @# MOV,  #PUT P INC,
   T R )+ MOV,  RTI,
END-CODE

\ RTI is the one way to set the priority that every model has.
CODE PRIORITY! ( psw -- )  R -) S )+ MOV,  R -) HERE 6 + # MOV,  RTI,  NEXT,  END-CODE

: START-KEYS ( -- ) MASKED ON-KEY KEY-VECTOR 2!  INTERRUPT-ENABLE RCSR !  0 PRIORITY! ;
: STOP-KEYS ( -- ) MASKED PRIORITY!  0 RCSR ! ;
: WAITING ( -- u ) #PUT @ #TAKEN @ - ;
: NEXT-KEY ( -- char ) BEGIN WAITING UNTIL  #TAKEN @ /RING 1- AND RING + C@ 177 AND  1 #TAKEN +! ;
DECIMAL

: DAWDLE ( -- ) 20000 0 DO LOOP ;

: MAIN ( -- )
   ." Type ahead of me. A full stop ends it." CR
   START-KEYS  BEGIN DAWDLE NEXT-KEY DUP EMIT [CHAR] . = UNTIL  STOP-KEYS CR ;

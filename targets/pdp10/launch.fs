\ How every board starts Forth.

| FALSE EQU MEASURED-STACKS?  \ Their sizes are settled when the image is built.

HOST ALSO ASSEMBLER
\ Sets up the stacks so that they end at the address in 3, and starts Forth. From the top down lie the
\ return stack, the data stack, a margin, and LIMIT.
| : LAUNCH, ( -- )
   R /RETURN-STACK NEGATE 3 I) MOVEI,  R RP0 MOVEM,
   S /DATA-STACK NEGATE R I) MOVEI,  S SP0 MOVEM,  3 /MARGIN NEGATE S I) MOVEI,  3 LIMIT MOVEM,
   \ S begins a word below SP0, because T, which holds nothing yet, is pushed by the first item.
   DROP,  IC BOOT-THREAD MOVEI,  NEXT, ;
PREVIOUS TARGET

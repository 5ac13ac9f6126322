\ The code fields of words. Both the host and the kernel lay them.

OCTAL

| 004537 EQU JSR-IC  \ JSR IC,@# saves IC, and points it past the address that follows.

\ A colon definition's first token serves as that address.
| : COLON, ( -- ) JSR-IC , ;

\ JSR PC,@# leaves the address of the body on the return stack.
| : FIELD, ( action -- ) 004737 , , ;

\ As at Caltech, the code after ;CODE finds the body in IC, and ends with SEMI,
| : ACTION! ( action xt -- ) JSR-IC OVER ! CELL+ ! ;

\ MOV IC,-(S) and MOV (R)+,IC
| : DOES, ( -- ) 010544 , 012605 , COLON, ;

DECIMAL

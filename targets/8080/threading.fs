\ The code fields of words. Both the host and the kernel lay them.

\ Every code field is a CALL, which leaves the address of the body on the machine's stack.
| : FIELD, ( action -- ) $CD C, , ;
| : ACTION! ( action xt -- ) 1+ ! ;

| : COLON, ( -- ) DO-COLON FIELD, ;
| : DOES, ( -- ) DO-DOES FIELD, ;

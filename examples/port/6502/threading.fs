\ The code fields of words. Both the host and the kernel lay them.

\ Every code field is a JSR, which leaves the address before the body on the processor's stack.
| : FIELD, ( action -- ) $20 C, , ;
| : ACTION! ( action xt -- ) 1+ ! ;

| : COLON, ( -- ) DO-COLON FIELD, ;
| : DOES, ( -- ) DO-DOES FIELD, ;

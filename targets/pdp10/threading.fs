\ The code fields of words. Both the host and the kernel lay them.

OCTAL

\ JSP W, leaves the address of the body in the right half of W.
| : ACTION! ( action xt -- ) SWAP 265240000000 + SWAP ! ;
| : FIELD, ( action -- ) 265240000000 + , ;

\ PUSH R,IC and MOVEI IC,first and NEXT. A PUSHJ would be no faster, and would leave the flags in
\ every return address.
| : COLON, ( -- ) 261740000016 ,  HERE 201700000002 + ,  344736000000 , ;

\ PUSH S,T and MOVEI T,(W)
| : DOES, ( -- ) 261640000001 , 201045000000 , COLON, ;

DECIMAL

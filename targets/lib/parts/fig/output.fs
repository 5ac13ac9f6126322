\ fig-FORTH's words for printing.

| VARIABLE #PRINTED

\ Word set: fig-FORTH
' #PRINTED KNOWN-AS OUT ( -- addr )  \ Counts the characters printed since CR.
: EMIT ( char -- ) EMIT  1 #PRINTED +! ;  \ Prints a character.
: TYPE ( c-addr n -- ) 0 MAX  DUP #PRINTED +! TYPE ;  \ Prints a string.
: CR ( -- ) CR  0 #PRINTED ! ;  \ Starts a new line.
: SIGN ( n d -- d ) ROT SIGN ;  \ Adds a minus sign to pictured output if n is negative.
' HLD KNOWN-AS HLD ( -- addr )  \ Holds the address of the first character of pictured output.
VARIABLE FLD ( -- addr )  \ For the width of a field. The system does not use it.

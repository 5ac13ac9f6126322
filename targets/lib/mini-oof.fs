\ Objects, with the names of gforth's Mini-OOF.

\ An object begins with its class. A class is the size of its objects, its own size, and a token for
\ each method. While a class is being described, those two sizes are on the stack.

REQUIRE structures.fs
BEGIN-LIBRARY

| : NO-METHOD ( -- ) -21 THROW ;
| : METHOD-CELL ( class "name" -- addr ) ' >BODY @ + ;
| : INHERIT ( parent class -- ) OVER CELL+ @ 2 CELLS ?DO  OVER I + @  OVER I + !  CELL +LOOP 2DROP ;

\ Word set: Mini-OOF
\ Word: OBJECT ( -- class ) The class from which all others come.
CREATE OBJECT  CELL , 2 CELLS ,

: CLASS ( parent -- parent methods size ) DUP CELL+ @  OVER @ ;  \ Begins to describe a class.
: VAR ( size1 u "name" -- size2 ) +FIELD ;  \ Adds a field of u address units.
: METHOD ( methods1 size "name" -- methods2 size )  \ Adds a method, which takes an object on top.
   >R CREATE DUP , CELL+ R>  DOES> @ OVER @ + @ EXECUTE ;
: END-CLASS ( parent methods size "name" -- )  \ Names the class.
   CREATE HERE >R  , DUP ,  2 CELLS ?DO ['] NO-METHOD , CELL +LOOP  R> INHERIT ;
: DEFINES ( xt class "name" -- ) METHOD-CELL ! ;  \ Sets what a method does in a class.
: :: ( class "name" -- ) METHOD-CELL @ COMPILE, ;  \ Compiles what a method does in a class.
: NEW ( class -- object ) ALIGN HERE SWAP  DUP ,  @ CELL - ALLOT ;  \ Makes an object in the dictionary.

END-LIBRARY

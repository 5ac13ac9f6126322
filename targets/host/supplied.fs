\ The standard words that the host has before any kernel does. The rest are written in Rust.
\ Most come from the kernel's own sources, so that they mean the same in both places.

| : COMPILING ( -- ) IMMEDIATE COMPILE-ONLY ;

INCLUDE ../common/stack.fs
INCLUDE ../common/control.fs
INCLUDE ../common/arithmetic.fs
INCLUDE ../common/memory.fs
INCLUDE ../common/constants.fs
INCLUDE ../common/output.fs
INCLUDE ../common/digits.fs
INCLUDE ../common/core-ext.fs
INCLUDE ../common/case.fs
INCLUDE ../common/double.fs
INCLUDE ../common/string.fs
INCLUDE ../common/vocabularies.fs

\ Word set: Core
: ABORT ( i*x -- ) -1 THROW ;

\ Word set: Metacompiler
: INTERNALS ( -- ) INTERNALS-WORDLIST SEARCH-FIRST ;  \ The vocabulary of the words that | hides.

: BEGIN-LIBRARY ( -- base )  \ Sets the base to ten, and gives names the kernel's own meanings.
   BASE @ DECIMAL  ALSO INTERNALS ;
: END-LIBRARY ( base -- ) PREVIOUS BASE ! ;  \ Undoes BEGIN-LIBRARY.

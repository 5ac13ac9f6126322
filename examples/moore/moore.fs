\ A Forth for the PDP-11 after Moore's paper of 1974: indirect threading, names of a count and three
\ letters, and three levels of precedence. It shares nothing with the stock kernel but the assembler.
\    forthmeta run --target pdp11 moore.fs
NEW-KERNEL  OCTAL

INCLUDE model.fs
INCLUDE primitives.fs
INCLUDE interpreter.fs
INCLUDE compiler.fs

' RESTART BOOT-THREAD !

\ A fourth target, made by following docs/porting.md: the 6502. It needs no Rust.
\    forthmeta build --target 6502 -I examples/port kernel.fs

16 8 16 1 MACHINE
| 512 EQU DEFAULT-ORIGIN

\ The PDP-10, as the metacompiler needs to know it. Its devices have instructions of their own.

36 36 18 1 MACHINE
| 512 EQU DEFAULT-ORIGIN
| 16 EQU /MARGIN  \ Room below the data stack, for it to underflow into.

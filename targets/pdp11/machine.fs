\ The PDP-11, as the metacompiler needs to know it.

8 BASE !  160000 177777 DEVICES  #10 BASE !
16 8 16 2 MACHINE
| [BOARD] rt11 512 AND EQU DEFAULT-ORIGIN

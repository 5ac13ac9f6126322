\ The 8080, as the metacompiler needs to know it. Its devices are ports, so all addresses are memory.

16 8 16 1 MACHINE
| [BOARD] cpm 256 AND EQU DEFAULT-ORIGIN
| -1 EQU CALLS-ON-DATA-STACK  \ Native code has its return addresses there.

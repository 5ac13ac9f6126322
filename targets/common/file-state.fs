\ What is open. A board that can be started again, with its files closed, clears these as it starts.

| 4 EQU #TEXTS  \ How deep includes may be.
| VARIABLE BLOCKS-OPEN?
| VARIABLE #OPEN-TEXTS

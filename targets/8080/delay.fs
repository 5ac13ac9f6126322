\ Waiting for some milliseconds, by counting the states of a 2 MHz clock.

\ A round of the inner loop takes 15 states, and the rest of the outer one 31.
| 2000 31 - 15 / 1+ EQU MILLISECOND-ROUNDS

| CODE (MS) ( u -- )
   BEGIN,  A MILLISECOND-ROUNDS MVI,  BEGIN, A LOOP,  B DCX,  ZERO?,  Z UNTIL,  POP-TOP JMP,
END-CODE

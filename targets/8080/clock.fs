\ Neither the Altair nor CP/M 2.2 has a clock.

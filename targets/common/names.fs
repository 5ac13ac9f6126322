\ Comparing names, in either letter case.

| : SAME-NAME? ( c-addr1 u1 c-addr2 u2 -- flag )
   ROT OVER <> IF DROP 2DROP FALSE EXIT THEN
   BOUNDS ?DO  COUNT UPPER I C@ UPPER <> IF DROP FALSE UNLOOP EXIT THEN  LOOP DROP TRUE ;

\ Looks in a chain whose entries are a link and a counted name, and gives what follows the name.
| : LOOK-UP ( c-addr u chain -- addr | 0 )
   BEGIN @ DUP WHILE
      >R 2DUP R@ CELL+ COUNT SAME-NAME? IF 2DROP R> CELL+ COUNT + ALIGNED EXIT THEN R>
   REPEAT NIP NIP ;

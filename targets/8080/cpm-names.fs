\ File control blocks. The BDOS checks no name, and ends the program if it is asked for a drive that is not
\ there or to write what is read-only. So all of that is looked at first, in machine code, which is smaller.

\ A control block has the drive, with 0 for the current one; the name; the type, whose first character has
\ the mark for read-only; and at its end the number of a record.
| 36 EQU /CONTROL   | 8 EQU /NAME   | 3 EQU /TYPE   | 9 EQU >TYPE   | 33 EQU >RECORD

| 12 EQU VERSION   | 25 EQU THIS-DRIVE   | 29 EQU READ-ONLY-DRIVES   | 45 EQU ERROR-MODE

-260 MESSAGE" no such drive"
-262 MESSAGE" read only"

| LABEL BAD-NAME  -38 THROW,  END-CODE

\ The wildcards and CP/M's delimiters, in rising order.
| LABEL NOT-IN-NAMES
   BL C,  '*' C,  ',' C,  ':' C,  ';' C,  '<' C,  '=' C,  '>' C,  '?' C,  '[' C,  ']' C,  $FF C,
END-CODE

\ Takes text from HL, of which C is left, up to a dot. It goes in capitals to the field of B characters
\ at DE, whose rest is made blank.
| LABEL FILL-FIELD
   BEGIN,  C DCR,  P WHILE,  A M MOV,  H INX,  '.' CPI,  NZ WHILE,
      'a' CPI,  NC IF,  'z' 1+ CPI,  C IF,  'a' 'A' - SUI,  THEN,  THEN,
      B DCR,  BAD-NAME JM,  D STAX,  D INX,
      H PUSH,  H NOT-IN-NAMES LXI,  BEGIN,  M CMP,  BAD-NAME JZ,  H INX,  C UNTIL,  H POP,
   REPEAT, THEN,
   A BL MVI,
| LABEL PAD-FIELD  BEGIN,  B DCR,  RM,  D STAX,  D INX,  AGAIN,
END-CODE

\ The BIOS's entry, eight after the one that the jump at 0 leads to. Gives 0 in HL if there is no drive C, where A: is 0.
| LABEL SELECT-DISK  WARM-START 1+ LHLD,  D 24 LXI,  D DAD,  PCHL,  END-CODE

\ Throws unless the drive in A is there. Version 3 is told to return its errors instead, since its BIOS
\ must not be asked. The BDOS believes that the current drive is still selected, so it is selected again.
| LABEL CHECK-DRIVE
   PSW PUSH,  C ERROR-MODE MVI,  E $FF MVI,  BDOS-ENTRY CALL,
   C VERSION MVI,  BDOS-ENTRY CALL,  B POP,  $30 CPI,  RNC,
   C B MOV,  C DCR,  RM,  SELECT-DISK CALL,  H PUSH,
   C THIS-DRIVE MVI,  BDOS-ENTRY CALL,  C A MOV,  SELECT-DISK CALL,
   H POP,  A H MOV,  L ORA,  RNZ,  -260 THROW,
END-CODE

| CODE PARSE-FILE-NAME ( c-addr u addr -- )
   TOP>HL,  B POP,  XCHG,  XTHL,  A C MOV,  $80 ANI,  B ORA,  BAD-NAME JNZ,
   \ A letter and a colon give the drive, which waits on the stack.
   A C MOV,  2 CPI,  NC IF,  H INX,  A M MOV,  H DCX,  ':' CPI,  THEN,  A B MOV,
   Z IF,  C DCR,  C DCR,  A M MOV,  31 ANI,  H INX,  H INX,  THEN,
   PSW PUSH,  D STAX,  D INX,
   B /NAME MVI,  FILL-FIELD CALL,  B /TYPE MVI,  FILL-FIELD CALL,  C DCR,  BAD-NAME JP,
   A XRA,  B /CONTROL /NAME - /TYPE - 1- MVI,  PAD-FIELD CALL,
   PSW POP,  CHECK-DRIVE CALL,  RESUME JMP,
END-CODE

| CODE ?WRITABLE ( addr -- )
   D PUSH,  H >TYPE LXI,  B DAD,  A M MOV,  RAL,
   NC IF,
      B LDAX,  A DCR,  C THIS-DRIVE MVI,  BDOS-ENTRY CM,
      PSW PUSH,  C READ-ONLY-DRIVES MVI,  BDOS-ENTRY CALL,  PSW POP,
      16 SUI,  BEGIN,  H DAD,  A INR,  Z UNTIL,  RESUME JNC,  \ Shifts this drive's bit into the carry.
   THEN,  -262 THROW,
END-CODE

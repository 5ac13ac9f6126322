\ Programs with no kernel.

\ case: for CP/M, with a macro
\ on: 8080
\ with: --board cpm
NEW-KERNEL
: PUT, ( char -- ) 2 [ ALSO ASSEMBLER ] C SWAP MVI,  E SWAP MVI,  5 CALL, ;
LABEL START  72 PUT,  105 PUT,  0 JMP,  END-CODE
\ prints: Hi

\ case: for RT-11
\ on: pdp11
\ with: --board rt11
NEW-KERNEL OCTAL
CODE MAIN  0 110 # MOV,  341 EMT,  350 EMT,  END-CODE
\ prints: H

\ case: for a KA10
\ on: pdp10
\ with: --cpu ka10
NEW-KERNEL OCTAL
CODE MAIN  1 110 MOVEI,  120 1 DATAO,  HERE HALT,  END-CODE
\ prints: H

\ The kernel's constants. Sizes are in address units.

| 1 CELLS EQU CELL
| CELL-BITS EQU CELL-BITS  \ So that a definition can hold it.
| 16 EQU #THREADS  \ To a word list.
| 8 EQU #LISTS     \ In the search order.
| 31 EQU LENGTH-BITS  \ The longest name, and a mask for its length.
| 200 EQU /TIB
| 84 EQU /PAD

\ Below PAD lies scratch space: WORD fills it from the bottom, and <# from the top. It begins a
\ little above HERE, so that a string in it can be compiled. A turnkey image may have little RAM.
| TURNKEY? [IF] CELL-BITS 2* 4 + [ELSE] 258 [THEN] EQU /SCRATCH
| /SCRATCH 150 MIN EQU /HOLD
| /SCRATCH 4 CELLS + EQU PAD-OFFSET

\ What a board must leave free above the image, besides the stacks.
| PAD-OFFSET /PAD +  TURNKEY? 0= /TIB AND +  EQU /WORKSPACE

\ Each stack of an image in ROM, whose RAM is known when it is built.
| RAM-LAST RAM-FIRST - 3 RSHIFT 1+ ALIGNED  16 CELLS MAX  512 CELLS MIN  EQU /ROM-STACK

\ The cells of each stack: as the options ask, or else the usual. In RAM that is 128 units and a 64th of
\ memory, so that a small machine keeps room for its dictionary.
| ASKED-STACKS OR 0= 0= EQU SIZED-STACKS?
| ROM? [IF] /ROM-STACK [ELSE] RAM-LAST 6 RSHIFT 128 + [THEN] EQU /USUAL-STACK
| ASKED-STACKS DROP  DUP 0= /USUAL-STACK CELL / AND OR  EQU DATA-CELLS
| ASKED-STACKS NIP  DUP 0= /USUAL-STACK CELL / AND OR  EQU RETURN-CELLS

\ The room for each, and what a board must leave free for both.
SIZED-STACKS? [IF]
   | TURNKEY? 0= 16 AND EQU PROMPT-CELLS  \ What the interpreter takes for itself.
   | [DEFINED] CALLS-ON-DATA-STACK SPEED? AND ASKED-STACKS NIP AND EQU CALL-CELLS
   | DATA-CELLS CALL-CELLS + PROMPT-CELLS + CELLS EQU /DATA-STACK
   | RETURN-CELLS PROMPT-CELLS + CELLS EQU /RETURN-STACK
[ELSE]
   | /USUAL-STACK EQU /DATA-STACK
   | /USUAL-STACK EQU /RETURN-STACK
[THEN]
| /DATA-STACK /RETURN-STACK + EQU /STACKS

\ The second cell of a control-flow entry tells what opened it.
| 1 EQU ORIG-TAG
| 2 EQU DEST-TAG
| 3 EQU DO-TAG
| 4 EQU CASE-TAG
| 5 EQU OF-TAG
| 6 EQU ENDOF-TAG

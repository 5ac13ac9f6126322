\ The editors and the file system, at the prompt.

\ case: the line editor
\ with: editor.fs --blocks b.blk
\ type: EDITOR 10 SCR ! " FOO BAR" 3 R ( A QUOTE: ") 3 I " FIRST" 1 R 2 D 16 R
\ type: 3 T BT : L 2 0 DO I . LOOP ; L 17 T
\ prints: A QUOTE: "
\ prints:  1 FIRST
\ prints:  2 FOO BAR
\ prints:  3 A QUOTE: "
\ prints: 0 1
\ prints: T ? lines are 1 to 16

\ case: the extended editor
\ with: xed.fs --blocks b.blk
\ type: 1 BLK ! 1 CLR-BLK 2 CLR-BLK 15 L# ! ENTER
\ type: one THIS
\ type: two
\ type: three THIS four^Z-B " THIS" FT
\ prints: 15 one THIS
\ type: " THIS" " THAT" FR " one" " self" FI " TH" FD
\ prints: 15 one THAT
\ prints: 15 oneself THAT
\ prints: 15 oneself AT
\ type: " THIS" FT BLK ?
\ prints:  1 three THIS four 2
\ type: " new" 1 HR 1 HI "LEN . "CLR 1 2 HOLD 4 5 UNHOLD 1 HD "TYPE BT
\ prints: 0 new
\ prints:  1 three THIS four
\ prints:  3 new
\ prints:  4 three THIS four
\ type: " nothing" FT
\ prints: FT ? not found

\ case: the screen editor
\ with: fedit.fs --blocks b.blk
\ type: 1 3 FEDIT
\ type: 1 2 x^?+ .^ID^[[H^[[B^IP^[[A^M^[[C^[[C8^[ 2 LOAD
\ prints: 9  ok

\ case: user files
\ with: files.fs --blocks b.blk
: PUT ( c-addr u n -- ) BLOCK SWAP MOVE UPDATE ;
\ type: (FILES) 20 FORMAT 1 NEW-FILE 2 NEW-FILE #FREE . 2 DISK 0 ASNBLK 1 ASNBLK
\ prints: 15  ok
\ type: S" 11 . -->" 0 PUT S" 22 ." 1 PUT 1 DISK 3 BLOCK
\ prints: BLOCK ? block not assigned
\ type: 3 ASNBLK S" 2 /LOAD 33 ." 3 PUT 3 LOAD
\ prints: 11 22 33  ok
\ type: 4 ASNBLK 1 2 4 /COPY 4 LOAD 3 4 EXCHANGE 3 LOAD 3 RLSBLK #FREE . 2 KILL-FILE #FREE .
\ prints: 22 22 12 15  ok
\ type: 4 ASNBLK
\ prints: ASNBLK ? block already assigned

\ case: screens are copied and shown
\ with: caltech.fs --blocks b.blk
\ type: 1 SCR ! 2 LINE 3 65 FILL UPDATE 1 2 COPY 2 3 EXCHANGE 2 3 SHOW 8 O.
\ prints: SCR # 3
\ prints:  2 AAA
\ prints: 10  ok

\ case: overlays
\ with: gaps.fs --blocks b.blk
: BASIS 5 ;
\ type: GAP VOCABULARY V ALSO V DEFINITIONS : W 2 ; FORTH DEFINITIONS CREATE BIG 1500 ALLOT
\ type: : A BASIS [ V ] W * ; PREVIOUS 1 SAVE FORGET [DEFINED] A .
\ prints: 0  ok
\ type: GAP 1 INCLUDE A . ALSO V W . PREVIOUS 1 INCLUDE
\ prints: 10 2
\ prints: INCLUDE ? the overlay is for another address
\ type: FORGET 2 BLOCK DUP C@ 1 XOR SWAP C! 1 INCLUDE
\ prints: INCLUDE ? the overlay is damaged
\ type: : X ; GAP : B ; 30 SAVE EMPTY : Y ; 30 INCLUDE
\ prints: INCLUDE ? the overlay is for another kernel

\ Stack words. ?: defines a word unless the target has it in machine code.

\ Word set: Core
?: 2SWAP ( x1 x2 x3 x4 -- x3 x4 x1 x2 ) ROT >R ROT R> ;  \ Exchanges the top two pairs.
?: 2OVER ( x1 x2 x3 x4 -- x1 x2 x3 x4 x1 x2 ) >R >R 2DUP R> R> 2SWAP ;  \ Copies the second pair to the top.

\ Word set: Core extensions
?: NIP ( x1 x2 -- x2 ) SWAP DROP ;  \ Drops the second cell.
?: TUCK ( x1 x2 -- x2 x1 x2 ) SWAP OVER ;  \ Copies the top cell under the second.

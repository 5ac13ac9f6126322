\ The metacompiler's own words, which are written in Rust and exist at build time only. This file defines
\ nothing. It says what they do, for the glossary.

\ Word set: Metacompiler

\ Word: NEW-KERNEL ( -- ) First in the first file: starts from empty memory, without the stock kernel.
\ Word: INCLUDE ( i*x "name" -- j*x ) Interprets a source: text, a block file or a listing of screens.
\ Word: INCLUDED ( i*x c-addr u -- j*x ) Interprets the source that the string names.
\ Word: REQUIRE ( i*x "name" -- j*x ) Interprets a source unless that has been done.
\ Word: REQUIRED ( i*x c-addr u -- j*x ) Interprets the source that the string names, unless that has been done.
\ Word: INCLUDE-TARGET ( i*x "name" -- j*x ) Interprets a source in the target's folder.
\ Word: INCLUDE-BOARD ( i*x -- j*x ) Interprets the board's source.
\ Word: USE ( "name" -- ) Chooses the file of screens for BLOCK, LOAD and THRU.

\ Word: [TARGET] ( "name" -- flag ) Whether the image is for that target.
\ Word: [BOARD] ( "name" -- flag ) Whether the image is for that board.
\ Word: [CPU] ( "name" -- flag ) Whether the image is for that model of processor.
\ Word: TARGET-NAME ( -- c-addr u ) The target's name.
\ Word: ASKED-STACKS ( -- u1 u2 ) The cells given with --stack and --return-stack, or 0 for each that was not.
\ Word: BOARD-NAME ( -- c-addr u ) The board's name.
\ Word: CPU-NAME ( -- c-addr u ) The name of the model of processor.
\ Word: TURNKEY? ( -- flag ) Whether the build has --entry.
\ Word: ROM? ( -- flag ) Whether the build has --rom.
\ Word: SHORT-HEADS? ( -- flag ) Whether the build has --heads short.

\ Word: HOST ( -- ) The definitions that follow are helpers, outside the image.
\ Word: INTERPRETER ( -- ) The cross-compiler standard's name for HOST.
\ Word: COMPILER ( -- ) The definitions that follow are immediate helpers, outside the image.
\ Word: TARGET ( -- ) The definitions that follow go into the image.
\ Word: SYMBOL-DIC ( -- ) Schleisiek's name for HOST.
\ Word: MAIN-DIC ( -- ) Schleisiek's name for TARGET.
\ Word: FORGET-SYMBOLS ( -- ) Hides the helpers and the headless words defined so far.
\ Word: DROP-HEADS ( -- ) The words that follow get no heads in the image.
\ Word: COMPILE-HEADS ( -- ) The words that follow get heads again.
\ Word: | ( -- ) Makes the next word headless, and puts it in INTERNALS.
\ Word: INTERNALS-WORDLIST ( -- wid ) The word list of INTERNALS.
\ Word: FORWARD ( "name" -- ) Declares a word that is defined later.
\ Word: EQU ( x "name" -- ) Defines a constant that takes no room in the image.

\ Word: CDATA ( -- ) The data that follows goes to ROM.
\ Word: IDATA ( -- ) The data that follows goes to RAM, and start-up gives it its values. This is the default.
\ Word: UDATA ( -- ) The data that follows goes to RAM, without values.
\ Word: ORG ( addr -- ) Moves HERE.
\ Word: RESERVE ( u -- addr ) Takes u address units in UDATA.
\ Word: CVARIABLE ( "name" -- ) Defines a variable of one character.

\ Word: OPT-SPEED ( -- ) The definitions that follow are native code, where they can be.
\ Word: OPT-SIZE ( -- ) The definitions that follow are threaded.
\ Word: OPT-DEFAULT ( -- ) The definitions that follow are as --opt says.
\ Word: I: ( "name" -- ) Like a colon, and asks for the word to go in line in native code.

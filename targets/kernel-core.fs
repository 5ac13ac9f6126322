\ The Core word set, with the few other words that it is made of. It fits a 4K-word machine.
NEW-KERNEL
HEADLESS D+ D. DNEGATE DABS CMOVE CMOVE> /STRING BOUNDS 0<> WITHIN KEY? PARSE-NAME
HEADLESS COMPILE COMPILE, SLITERAL AHEAD
INCLUDE common/core.fs

\ With no room for buffers, a string outside a definition lasts to the end of its line.
| : KEEP-STRING ( c-addr u -- c-addr u ) ;

\ Word set: Core
: ENVIRONMENT? ( c-addr u -- false ) 2DROP 0 ;

INCLUDE common/start.fs

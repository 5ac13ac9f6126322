\ The File-Access word set and its extensions. At build time it reads the host's files, on any board.
\ Fetched when a source needs it.

REQUIRE parts/patches.fs
REQUIRE parts/building.fs

BEGIN-LIBRARY  BEGIN-THREADED
HOST
\ For a word that is defined anew here. INTERNALS would give the kernel's word of that name.
| : STANDS-IN-FOR-NEW ( xt "name" -- ) PREVIOUS STANDS-IN-FOR ALSO INTERNALS ;
TARGET

INCLUDE file-access/modes.fs

\ A system is known by a word of its kernel, so that a copy of a board under another name has files too.
[DEFINED] AREA-REQUEST [IF]  INCLUDE file-access/descriptor.fs  INCLUDE file-access/rt11.fs  [THEN]
[DEFINED] IN-DIRECTORY [IF]  INCLUDE file-access/descriptor.fs  INCLUDE file-access/cpm.fs  [THEN]
[DEFINED] OPEN-ENTRY [IF]  INCLUDE file-access/descriptor.fs  INCLUDE file-access/pdp10.fs  [THEN]

| [DEFINED] SYSTEM-OPEN EQU HAS-FILES?
HAS-FILES? [IF]
   INCLUDE file-access/stream.fs
   INCLUDE file-access/including.fs
[ELSE]
   INCLUDE file-access/no-files.fs
[THEN]

INCLUDE file-access/words.fs
END-THREADED  END-LIBRARY

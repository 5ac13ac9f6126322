\ The elementary functions of floating point.
\ Fetched when a source needs it.

REQUIRE float-core.fs

BEGIN-LIBRARY
INCLUDE float/series.fs

BEGIN-THREADED
INCLUDE float/exponentials.fs
INCLUDE float/trigonometry.fs
END-THREADED
END-LIBRARY

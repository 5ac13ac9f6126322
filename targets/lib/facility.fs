\ The Facility word set and its extensions, for an ANSI terminal.

REQUIRE structures.fs
REQUIRE standard/screen.fs
REQUIRE standard/keys.fs
REQUIRE standard/delay.fs
REQUIRE standard/clock.fs

\ The words in no standard that programs for gforth and its peers take for granted.

REQUIRE usage/cells.fs
REQUIRE usage/comparisons.fs
REQUIRE usage/doubles.fs
REQUIRE usage/control.fs
REQUIRE usage/text.fs
REQUIRE usage/printing.fs
REQUIRE usage/conditions.fs
REQUIRE usage/loops.fs
REQUIRE usage/conversion.fs
REQUIRE usage/numerals.fs
REQUIRE usage/macros.fs
REQUIRE usage/defining.fs
REQUIRE usage/parsing.fs
REQUIRE usage/does.fs
REQUIRE usage/system.fs
REQUIRE usage/heap.fs
REQUIRE usage/octets.fs
REQUIRE usage/exceptions.fs
REQUIRE usage/stack-pointers.fs

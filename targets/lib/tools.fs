\ The extensions of the Programming-Tools word set. The assembler and the editor are libraries of their own.

REQUIRE standard/return-stack.fs
REQUIRE standard/synonyms.fs
REQUIRE standard/names.fs
REQUIRE see.fs

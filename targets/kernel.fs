\ The stock kernel. Copy it and leave out lines, or add some, to make your own.
NEW-KERNEL
FORWARD BLOCK  \ So that a screen can be the input. Leave it out with blocks.fs and storage.fs.
INCLUDE common/core.fs
INCLUDE-TARGET extensions.fs
INCLUDE common/core-ext.fs
INCLUDE common/case.fs
INCLUDE common/buffers.fs
INCLUDE common/double.fs
INCLUDE common/string.fs
INCLUDE common/compiler-ext.fs
BEGIN-THREADED  \ As native code these would take thousands of bytes more, and save little time.
INCLUDE common/names.fs
INCLUDE common/input-ext.fs
INCLUDE common/escapes.fs
INCLUDE common/search.fs
INCLUDE common/vocabularies.fs
INCLUDE common/substitute.fs
INCLUDE common/forget.fs
INCLUDE common/tools.fs
INCLUDE common/environment.fs
END-THREADED
INCLUDE common/blocks.fs
BEGIN-THREADED  INCLUDE-TARGET storage.fs  END-THREADED  \ It waits for its device.
INCLUDE common/start.fs

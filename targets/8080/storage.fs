\ Where this board keeps blocks.

[BOARD] cpm [IF] INCLUDE cpm-files.fs [ELSE] INCLUDE ../common/line-blocks.fs [THEN]

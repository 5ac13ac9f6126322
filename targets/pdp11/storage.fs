\ Where this board keeps blocks.

[BOARD] rt11 [IF] INCLUDE rt11-files.fs [ELSE] INCLUDE ../common/line-blocks.fs [THEN]

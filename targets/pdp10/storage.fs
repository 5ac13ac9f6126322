\ Where this board keeps blocks.

[DEFINED] ON-ITS [IF] INCLUDE its-files.fs [THEN]
[DEFINED] ON-TOPS-10 [IF] INCLUDE tops10-files.fs [THEN]
[DEFINED] OPEN-NAMED 0= [IF] INCLUDE ../common/line-blocks.fs [THEN]

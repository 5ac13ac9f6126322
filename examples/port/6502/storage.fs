\ Where this board keeps blocks.

INCLUDE common/line-blocks.fs

\ Laying heads. Both the host and the kernel do that.

SHORT-HEADS? [IF] INCLUDE heads/short.fs [ELSE] INCLUDE heads/full.fs [THEN]

\ What the driver of a bootable medium begins with. The build puts the driver after the kernel.

\ A program in assembly, or a Forth of another design, only boots from the medium.
| [DEFINED] HANDLER EQU HAS-KERNEL?

| 32 EQU BOOT-UNIT  \ The address where the boot block leaves the number of its drive.

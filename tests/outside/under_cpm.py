"""Types the arguments, a line each, at a real CP/M 2.2 whose drive A is the current folder.

The disk has 128 KB in blocks of 2 KB. Control-S and control-C are pressed while the program prints.
"""
import sys

import cpm80

INTERRUPTIONS = "\x03\x13"


class Console:
    def __init__(self, lines):
        self.keys = list("".join(line if line in INTERRUPTIONS else line + "\r" for line in lines))
        self.looks = 0
        self.printed = 0

    def output(self, code):
        self.looks = 0
        self.printed += 1
        sys.stdout.write(chr(code))

    def ready(self):
        # A few looks are a check for control-S. Many are a program waiting.
        self.looks += 1
        interrupts = self.keys and self.keys[0] in INTERRUPTIONS and self.printed > 20
        return self.looks > 20 or bool(interrupts)

    def input(self):
        self.looks = self.printed = 0
        return ord(self.keys.pop(0)) if self.keys else None


console = Console(sys.argv[1:])
disk = cpm80.DiskFormat(sectors_per_track=32, num_reserved_tracks=2, block_size=2048, num_blocks=64, num_dir_entries=64)
drive = cpm80.HostDrive(".", format=disk)
cpm80.I8080CPMMachine(drives=[drive], console_reader=console, console_writer=console).run()

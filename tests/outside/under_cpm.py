"""Types the arguments, a line each, at a real CP/M 2.2 whose drive A is the current folder."""
import sys

import cpm80


class Console(cpm80.StringKeyboard):
    looks = 0

    def output(self, code):
        self.looks = 0
        sys.stdout.write(chr(code))

    def ready(self):
        # A few looks are the BDOS checking for control-S. Many are a program waiting.
        self.looks += 1
        return self.looks > 20

    def input(self):
        self.looks = 0
        code = super().input()
        return 13 if code == 10 else code


console = Console(*sys.argv[1:])
cpm80.I8080CPMMachine(drives=[cpm80.HostDrive(".")], console_reader=console, console_writer=console).run()

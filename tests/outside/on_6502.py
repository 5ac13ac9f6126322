"""Runs a raw binary at $200 on py65's 6502, with standard input and output as its console, until a BRK."""
import sys

from py65.devices.mpu6502 import MPU

ORIGIN, PUT_CHAR, GET_CHAR = 0x200, 0xF001, 0xF004
keys = iter(sys.stdin.buffer.read())


class Memory(list):
    def __getitem__(self, address):
        return next(keys) if address == GET_CHAR else list.__getitem__(self, address)

    def __setitem__(self, address, byte):
        if address == PUT_CHAR:
            sys.stdout.write(chr(byte))
        list.__setitem__(self, address, byte)


with open(sys.argv[1], "rb") as image:
    cpu = MPU(Memory((bytes(ORIGIN) + image.read()).ljust(0x10000, b"\0")), pc=ORIGIN)
while cpu.memory[cpu.pc] != 0:
    cpu.step()

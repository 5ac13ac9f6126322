"""Runs one 8080 instruction for each line `BC DE HL SP PSW PC address value ...`, and prints the same after it."""
import sys

import z80

machine = z80.I8080Machine()
names = ["bc", "de", "hl", "sp", "af", "pc"]
for line in sys.stdin:
    numbers = [int(word) for word in line.split()]
    for name, value in zip(names, numbers):
        setattr(machine, name, value)
    addresses = numbers[6::2]
    for address, value in zip(addresses, numbers[7::2]):
        machine.set_memory_block(address, bytes([value]))
    machine.ticks_to_stop = 1
    machine.run()
    machine.af |= 2  # The package adds this constant bit only when it pushes the flags.
    print(*[getattr(machine, name) for name in names], *[machine.memory[address] for address in addresses])

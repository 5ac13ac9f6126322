//! A copy of a machine's memory and registers, to be looked at later.

use forthmeta_emu::{Machine, Registers};

pub struct Snapshot {
    memory: Vec<Option<u64>>,
    names: &'static [&'static str],
    registers: Vec<u64>,
    pc: u32,
}

impl Snapshot {
    pub fn of(machine: &dyn Machine, address_space: u32) -> Self {
        let (registers, names) = (machine.registers(), machine.registers().names());
        Self {
            memory: (0..address_space).map(|address| machine.peek(address)).collect(),
            names,
            registers: (0..names.len()).map(|number| registers.register(number)).collect(),
            pc: registers.pc(),
        }
    }

    pub fn peek(&self, address: u32) -> Option<u64> {
        *self.memory.get(address as usize)?
    }
}

impl Registers for Snapshot {
    fn names(&self) -> &'static [&'static str] {
        self.names
    }

    fn pc(&self) -> u32 {
        self.pc
    }

    fn set_pc(&mut self, address: u32) {
        self.pc = address;
    }

    fn register(&self, number: usize) -> u64 {
        self.registers.get(number).copied().unwrap_or(0)
    }

    fn set_register(&mut self, number: usize, value: u64) {
        if let Some(register) = self.registers.get_mut(number) {
            *register = value;
        }
    }
}

//! The processor's state, and how it reaches memory.

use super::words::{RIGHT, WORD};
use crate::{Error, Memory, Processor, Registers};

/// The flags, as they lie in the left half of a PC word.
pub(super) mod flag {
    pub const OVERFLOW: u64 = 0o400000;
    pub const CARRY_0: u64 = 0o200000;
    pub const CARRY_1: u64 = 0o100000;
    pub const FIRST_PART_DONE: u64 = 0o20000;
    pub const USER: u64 = 0o10000;
    pub const USER_IO: u64 = 0o4000;
    pub const ADDRESS_FAILURE_INHIBIT: u64 = 0o1000;
    pub const TRAP_2: u64 = 0o400;
    pub const TRAP_1: u64 = 0o200;
    pub const NO_DIVIDE: u64 = 0o40;
    /// What an arithmetic overflow sets.
    pub const OVERFLOWED: u64 = OVERFLOW | TRAP_1;
}

/// Indirection or XCT that goes on for longer than this is taken to be endless.
pub(super) const CHAIN_LIMIT: u32 = 1 << 18;
const INDIRECT: u64 = 1 << 22;
const INDEX: u64 = 15 << 18;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Model {
    Ka10,
    Ks10,
}

impl Model {
    pub fn named(name: &str) -> Result<Self, Error> {
        match name {
            "ka10" => Ok(Self::Ka10),
            "ks10" => Ok(Self::Ks10),
            _ => Err(Error::Cpu(name.into())),
        }
    }
}

/// Memory, whose first 16 words are the accumulators. Only 18 bits of an address count.
pub(super) trait Bus {
    fn read(&mut self, address: u64) -> u64;
    fn write(&mut self, address: u64, word: u64) -> Step;
    fn set_ac(&mut self, number: u64, word: u64);

    /// Whether an accumulator may not hold this stack pointer.
    fn bars(&self, _number: u64, _pointer: u64) -> bool {
        false
    }

    #[inline(always)]
    fn ac(&mut self, number: u64) -> u64 {
        self.read(number & 15)
    }

    #[inline(always)]
    fn acs(&mut self, number: u64) -> [u64; 2] {
        [self.ac(number), self.ac(number + 1)]
    }

    #[inline(always)]
    fn set_acs(&mut self, number: u64, [high, low]: [u64; 2]) {
        self.set_ac(number, high);
        self.set_ac(number + 1, low);
    }

    /// The effective address of an instruction or a byte pointer, and the last word that was used
    /// in finding it, whose left half JRSTF wants.
    #[inline(always)]
    fn effective(&mut self, mut word: u64) -> Step<(u64, u64)> {
        for _ in 0..CHAIN_LIMIT {
            let (mut address, mut last) = (word & RIGHT, word);
            if word & INDEX != 0 {
                last = self.ac(word >> 18);
                address = (address + last) & RIGHT;
            }
            if word & INDIRECT == 0 {
                return Ok((address, last));
            }
            word = self.read(address);
        }
        Err(Event::Endless)
    }
}

/// What the processor leaves to the computer. The instruction is in [`Cpu::pending`].
#[derive(Clone, Copy, Debug)]
pub(super) enum Event {
    Halt,
    /// An instruction that is left to software.
    Unimplemented,
    Floating,
    InOut,
    /// JRST has dismissed an interrupt.
    Dismiss,
    /// A write to ROM, or to no memory.
    Refused,
    Endless,
    /// The instruction is done, and has left a stack pointer where it is barred.
    Barred,
}

pub(super) type Step<T = ()> = Result<T, Event>;

#[derive(Clone)]
pub(super) struct Cpu {
    pub model: Model,
    pub pc: u64,
    pub flags: u64,
    /// The instruction that caused an event, with its effective address worked out.
    pub pending: u64,
    /// Words that BLT has moved beyond its first. Each counts as an instruction.
    pub moved: u64,
}

impl Cpu {
    pub fn new(model: Model) -> Self {
        Self { model, pc: 0, flags: 0, pending: 0, moved: 0 }
    }

    /// The flags that this model has.
    #[inline(always)]
    pub fn visible_flags(&self) -> u64 {
        self.flags & if self.model == Model::Ka10 { 0o774140 } else { 0o777740 }
    }

    pub const REGISTERS: &[&str] = &[
        "0", "1", "2", "3", "4", "5", "6", "7", "10", "11", "12", "13", "14", "15", "16", "17", "PC", "FLAGS",
    ];

    /// One of [`Self::REGISTERS`].
    pub fn register(&self, acs: &[u64], number: usize) -> u64 {
        match number {
            0..16 => acs[number],
            16 => self.pc,
            17 => self.visible_flags(),
            _ => 0,
        }
    }

    pub fn set_register(&mut self, acs: &mut [u64], number: usize, value: u64) {
        match number {
            0..16 => acs[number] = value & WORD,
            16 => self.pc = value & RIGHT,
            17 => self.flags = value & RIGHT,
            _ => {}
        }
    }
}

/// The processor on memory that the caller keeps.
pub(crate) struct Alone {
    cpu: Cpu,
    acs: [u64; 16],
}

impl Alone {
    pub fn new(model: Model) -> Self {
        Self { cpu: Cpu::new(model), acs: [0; 16] }
    }
}

struct Borrowed<'a> {
    acs: &'a mut [u64; 16],
    memory: &'a mut dyn Memory,
}

impl Bus for Borrowed<'_> {
    fn read(&mut self, address: u64) -> u64 {
        let address = (address & RIGHT) as u32;
        self.acs.get(address as usize).copied().or_else(|| self.memory.read(address)).unwrap_or(0)
    }

    fn write(&mut self, address: u64, word: u64) -> Step {
        match self.acs.get_mut((address & RIGHT) as usize) {
            Some(ac) => *ac = word,
            None => self.memory.write((address & RIGHT) as u32, word).ok_or(Event::Refused)?,
        }
        Ok(())
    }

    fn set_ac(&mut self, number: u64, word: u64) {
        self.acs[number as usize & 15] = word;
    }
}

impl Registers for Alone {
    fn names(&self) -> &'static [&'static str] {
        Cpu::REGISTERS
    }

    fn pc(&self) -> u32 {
        self.cpu.pc as u32
    }

    fn set_pc(&mut self, address: u32) {
        self.cpu.pc = u64::from(address) & RIGHT;
    }

    fn register(&self, number: usize) -> u64 {
        self.cpu.register(&self.acs, number)
    }

    fn set_register(&mut self, number: usize, value: u64) {
        self.cpu.set_register(&mut self.acs, number, value);
    }
}

impl Event {
    /// What the program did, in the past tense.
    pub fn describe(self) -> &'static str {
        match self {
            Self::Halt => "halted",
            Self::Unimplemented => "ran an instruction that this CPU lacks",
            Self::Floating => "ran a floating-point instruction, which is not emulated",
            Self::InOut | Self::Dismiss => "touched a device",
            Self::Refused => "wrote where there is no memory",
            Self::Barred => "moved a stack pointer where it may not be",
            Self::Endless => "followed an endless chain of addresses",
        }
    }
}

impl Processor for Alone {
    fn step(&mut self, memory: &mut dyn Memory) -> Result<(), String> {
        let bus = &mut Borrowed { acs: &mut self.acs, memory };
        let (word, next) = (bus.read(self.cpu.pc), self.cpu.pc + 1);
        self.cpu.pc = self.cpu.execute_apart(bus, word, next).map_err(Event::describe)? & RIGHT;
        Ok(())
    }
}

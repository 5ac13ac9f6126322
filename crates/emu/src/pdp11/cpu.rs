//! The processor's state, its addressing modes and its traps.

use super::Model;
use crate::Registers;

pub(super) const SP: usize = 6;
pub(super) const PC: usize = 7;
const PSW: usize = 8;
pub(super) const BUS_ERROR: u16 = 0o4;
pub(super) const RESERVED: u16 = 0o10;
pub(super) const BREAKPOINT: u16 = 0o14;
pub(super) const EMT: u16 = 0o30;
pub(super) const TRACE_BIT: u16 = 0o20;
const PSW_ADDRESS: u16 = 0o177776;
const STACK_LIMIT: u16 = 0o400;

/// What the processor is wired to. `None` means that nothing answered. Word addresses are even.
pub(super) trait Bus {
    fn read_word(&mut self, address: u16) -> Option<u16>;
    fn read_byte(&mut self, address: u16) -> Option<u8>;
    fn write_word(&mut self, address: u16, word: u16) -> Option<()>;
    fn write_byte(&mut self, address: u16, byte: u8) -> Option<()>;
    /// The bytes of an operand, if it is in RAM that nothing else need be asked about.
    fn plain<const BYTE: bool>(&mut self, _address: u16) -> Option<&mut [u8]> {
        None
    }
    /// Lets the stack pointers be looked at after a jump, a call or a return.
    fn jumped(&mut self, _registers: &[u16; 8]) {}
    /// The same for SP alone, once it has been decremented.
    fn pushed(&mut self, _pointer: u16) {}
    /// Asks that traps and interrupts be looked at before the next instruction.
    fn attend(&mut self);
}

/// What ends an instruction out of the ordinary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Event {
    /// Nothing answered at this address.
    Timeout(u16),
    /// A word was wanted at this odd address.
    Odd(u16),
    /// A trap through this vector.
    Trap(u16),
    Halt,
    Wait,
    Reset,
}

impl Event {
    /// The vector, if the event is a trap.
    pub fn vector(self) -> Option<u16> {
        match self {
            Self::Timeout(_) | Self::Odd(_) => Some(BUS_ERROR),
            Self::Trap(vector) => Some(vector),
            Self::Halt | Self::Wait | Self::Reset => None,
        }
    }

    /// What the program did, in the past tense.
    pub fn describe(self) -> String {
        match self {
            Self::Timeout(address) => format!("touched {address:06o}, where there is no memory"),
            Self::Odd(address) => format!("used the odd address {address:06o} for a word"),
            Self::Trap(RESERVED) => "ran an instruction that this CPU lacks".into(),
            Self::Trap(vector) => format!("trapped through vector {vector:o}"),
            Self::Halt => "halted".into(),
            Self::Wait => "waited for an interrupt".into(),
            Self::Reset => "reset the bus".into(),
        }
    }
}

pub(super) type Step<T = ()> = Result<T, Event>;

/// Where an operand is.
#[derive(Clone, Copy)]
pub(super) enum Operand {
    Register(usize),
    Memory(u16),
}

#[derive(Clone, Debug)]
pub(crate) struct Cpu {
    pub(super) model: Model,
    pub(super) r: [u16; 8],
    pub(super) n: bool,
    pub(super) z: bool,
    pub(super) v: bool,
    pub(super) c: bool,
    /// The status word without the condition codes: priority and the trace bit.
    pub(super) status: u16,
    /// The stack went below its limit, which traps once the instruction is done.
    pub(super) overflowed: bool,
    /// A trace trap is due once the instruction is done.
    pub(super) traced: bool,
    /// How long an LSI-11 would have taken, in the units of [`timing`](super::timing).
    pub(super) time: u64,
}

impl Cpu {
    pub fn new(model: Model) -> Self {
        let (n, z, v, c) = Default::default();
        Self { model, r: [0; 8], n, z, v, c, status: 0o340, overflowed: false, traced: false, time: 0 }
    }

    pub(super) fn psw(&self) -> u16 {
        self.status
            | u16::from(self.n) << 3
            | u16::from(self.z) << 2
            | u16::from(self.v) << 1
            | u16::from(self.c)
    }

    fn unpack_psw(&mut self, psw: u16) {
        self.status = psw & 0o360;
        (self.n, self.z, self.v, self.c) = (psw & 8 != 0, psw & 4 != 0, psw & 2 != 0, psw & 1 != 0);
    }

    pub(super) fn set_psw(&mut self, bus: &mut impl Bus, psw: u16) {
        self.unpack_psw(psw);
        bus.attend();
    }

    /// Sets the status word as a program may, which leaves the trace bit alone.
    pub(super) fn store_psw(&mut self, bus: &mut impl Bus, psw: u16) {
        self.set_psw(bus, psw & !TRACE_BIT | self.status & TRACE_BIT);
    }

    fn is_psw(&self, address: u16) -> bool {
        address & !1 == PSW_ADDRESS && !self.model.is_lsi11()
    }

    #[inline(always)]
    fn even(&self, address: u16) -> Step<u16> {
        if address & 1 != 0 && self.model.traps_odd_addresses() {
            Err(Event::Odd(address))
        } else {
            Ok(address & !1)
        }
    }

    #[inline(always)]
    pub(super) fn read<const BYTE: bool>(&self, bus: &mut impl Bus, address: u16) -> Step<u16> {
        match bus.plain::<BYTE>(address) {
            Some(&mut [byte]) => Ok(byte.into()),
            Some(&mut [low, high]) => Ok(u16::from_le_bytes([low, high])),
            _ => {
                let mut value = 0;
                self.read_carefully::<BYTE>(bus, address, &mut value).map(|()| value)
            }
        }
    }

    /// A result of its own would be packed into a register, and the usual path made to match.
    #[cold]
    #[inline(never)]
    fn read_carefully<const BYTE: bool>(&self, bus: &mut impl Bus, address: u16, result: &mut u16) -> Step {
        let value =
            if BYTE { bus.read_byte(address).map(u16::from) } else { bus.read_word(self.even(address)?) };
        *result = match value {
            Some(value) => value,
            None if !self.is_psw(address) => return Err(Event::Timeout(address)),
            None if BYTE && address & 1 != 0 => 0,
            None => self.psw(),
        };
        Ok(())
    }

    #[inline(always)]
    pub(super) fn write<const BYTE: bool>(&mut self, bus: &mut impl Bus, address: u16, value: u16) -> Step {
        match bus.plain::<BYTE>(address) {
            Some(bytes) => bytes.copy_from_slice(&value.to_le_bytes()[..if BYTE { 1 } else { 2 }]),
            None => self.write_carefully::<BYTE>(bus, address, value)?,
        }
        Ok(())
    }

    #[cold]
    #[inline(never)]
    fn write_carefully<const BYTE: bool>(&mut self, bus: &mut impl Bus, address: u16, value: u16) -> Step {
        let done = if BYTE {
            bus.write_byte(address, value as u8)
        } else {
            bus.write_word(self.even(address)?, value)
        };
        match done {
            Some(()) => {}
            None if !self.is_psw(address) => return Err(Event::Timeout(address)),
            None if BYTE && address & 1 != 0 => {}
            None => self.store_psw(bus, value),
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn fetch(&mut self, bus: &mut impl Bus) -> Step<u16> {
        let word = self.read::<false>(bus, self.r[PC])?;
        self.r[PC] = self.r[PC].wrapping_add(2);
        Ok(word)
    }

    #[inline(always)]
    fn decrement(&mut self, bus: &mut impl Bus, register: usize, step: u16) -> u16 {
        self.r[register] = self.r[register].wrapping_sub(step);
        if register == SP {
            bus.pushed(self.r[SP]);
            if self.r[SP] < STACK_LIMIT && !self.model.is_lsi11() {
                self.overflowed = true;
                bus.attend();
            }
        }
        self.r[register]
    }

    #[inline(always)]
    fn increment(&mut self, register: usize, step: u16) -> u16 {
        let address = self.r[register];
        self.r[register] = address.wrapping_add(step);
        address
    }

    #[inline(always)]
    pub(super) fn push(&mut self, bus: &mut impl Bus, word: u16) -> Step {
        let address = self.decrement(bus, SP, 2);
        self.write::<false>(bus, address, word)
    }

    #[inline(always)]
    pub(super) fn pop(&mut self, bus: &mut impl Bus) -> Step<u16> {
        let address = self.increment(SP, 2);
        self.read::<false>(bus, address)
    }

    /// Works out the operand that the low six bits of `field` describe.
    #[inline(always)]
    pub(super) fn operand<const BYTE: bool>(&mut self, bus: &mut impl Bus, field: u16) -> Step<Operand> {
        let register = usize::from(field & 7);
        let step = if BYTE && register < SP { 1 } else { 2 };
        Ok(Operand::Memory(match field >> 3 & 7 {
            0 => return Ok(Operand::Register(register)),
            1 => self.r[register],
            2 => self.increment(register, step),
            3 => {
                let pointer = self.increment(register, 2);
                self.read::<false>(bus, pointer)?
            }
            4 => self.decrement(bus, register, step),
            5 => {
                let pointer = self.decrement(bus, register, 2);
                self.read::<false>(bus, pointer)?
            }
            6 => self.fetch(bus)?.wrapping_add(self.r[register]),
            _ => {
                let pointer = self.fetch(bus)?.wrapping_add(self.r[register]);
                self.read::<false>(bus, pointer)?
            }
        }))
    }

    #[inline(always)]
    pub(super) fn load<const BYTE: bool>(&self, bus: &mut impl Bus, operand: Operand) -> Step<u16> {
        match operand {
            Operand::Register(register) => Ok(if BYTE { self.r[register] & 0xFF } else { self.r[register] }),
            Operand::Memory(address) => self.read::<BYTE>(bus, address),
        }
    }

    #[inline(always)]
    pub(super) fn store<const BYTE: bool>(
        &mut self,
        bus: &mut impl Bus,
        operand: Operand,
        value: u16,
    ) -> Step {
        match operand {
            Operand::Register(register) if BYTE => {
                self.r[register] = self.r[register] & 0xFF00 | value & 0xFF
            }
            Operand::Register(register) => self.r[register] = value,
            Operand::Memory(address) => self.write::<BYTE>(bus, address, value)?,
        }
        Ok(())
    }

    /// Saves the status word and PC, and goes where `vector` says.
    pub(super) fn trap(&mut self, bus: &mut impl Bus, vector: u16) -> Step {
        let (pc, psw) = (self.read::<false>(bus, vector)?, self.read::<false>(bus, vector + 2)?);
        self.push(bus, self.psw())?;
        self.push(bus, self.r[PC])?;
        // The trap for an overflowed stack must not raise itself again.
        self.overflowed &= vector != BUS_ERROR;
        self.traced = false;
        self.r[PC] = pc;
        self.set_psw(bus, psw);
        Ok(())
    }
}

impl Registers for Cpu {
    fn names(&self) -> &'static [&'static str] {
        &["R0", "R1", "R2", "R3", "R4", "R5", "SP", "PC", "PSW"]
    }

    fn pc(&self) -> u32 {
        self.r[PC].into()
    }

    fn set_pc(&mut self, address: u32) {
        self.r[PC] = address as u16;
    }

    fn register(&self, number: usize) -> u64 {
        if number == PSW { self.psw().into() } else { self.r.get(number).map_or(0, |&value| value.into()) }
    }

    fn set_register(&mut self, number: usize, value: u64) {
        if let Some(register) = self.r.get_mut(number) {
            *register = value as u16;
        } else if number == PSW {
            self.unpack_psw(value as u16);
        }
    }
}

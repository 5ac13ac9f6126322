//! The processor: its registers, and what each instruction does.

use seq_macro::seq;

use crate::{Memory, Processor, Registers};

/// The number of SP among the [`Registers`].
pub(super) const SP: usize = 3;
const SIGN: u8 = 0x80;
const ZERO: u8 = 0x40;
const HALF: u8 = 0x10;
const PARITY: u8 = 0x04;

/// The sign, zero and parity flags of each result.
static RESULT_FLAGS: [u8; 256] = {
    let (mut table, mut value) = ([0; 256], 0);
    while value < 256 {
        let parity = if (value as u8).count_ones().is_multiple_of(2) { PARITY } else { 0 };
        table[value] = value as u8 & SIGN | if value == 0 { ZERO } else { 0 } | parity;
        value += 1;
    }
    table
};

/// T-states. A conditional call or return takes six more when it is taken.
const fn states(opcode: u8) -> u64 {
    let (middle, low) = (opcode >> 3 & 7, opcode & 7);
    match opcode {
        0x22 | 0x2A => 16,
        0x32 | 0x3A => 13,
        0xE3 => 18,
        0xE9 | 0xF9 => 5,
        0xEB | 0xF3 | 0xFB => 4,
        0xCD | 0xDD | 0xED | 0xFD => 17,
        0x34..=0x36 => 10,
        0x00..=0x3F => [4, 10, 7, 5, 5, 5, 7, 4][low as usize],
        0x40..=0x7F if middle != 6 && low != 6 => 5,
        0x80..=0xBF if low != 6 => 4,
        0x40..=0xBF => 7,
        _ => [5, 10, 10, 10, 11, 11, 7, 11][low as usize],
    }
}

/// Whether an instruction is a PUSH, a POP or a call. A return only undoes a call, so it is not looked at.
const fn moves_stack(opcode: u8) -> bool {
    matches!((opcode >> 6, opcode >> 3 & 7, opcode & 7), (3, _, 4 | 5 | 7) | (3, 0 | 2 | 4 | 6, 1))
}

/// What the processor is wired to. `None` refuses a write.
pub(super) trait Bus {
    fn read(&mut self, address: u16) -> u8;
    fn write(&mut self, address: u16, byte: u8) -> Option<()>;
    /// Whether SP may not have this value.
    fn bars_stack(&self, _pointer: u16) -> bool {
        false
    }
    /// Whether the cell at an address may not hold this pointer.
    fn bars_cell(&self, _address: u16, _pointer: u16) -> bool {
        false
    }
}

/// What ends an instruction out of the ordinary. The computer does the input and output.
#[derive(Clone, Copy)]
pub(super) enum Event {
    Halt,
    In(u8),
    Out(u8),
    Refused,
    /// The instruction is done, and has left a pointer where it is barred.
    Barred,
}

type Step = Result<(), Event>;

#[derive(Clone, Default)]
pub(crate) struct Cpu {
    pub(super) bc: u16,
    pub(super) de: u16,
    pub(super) hl: u16,
    pub(super) sp: u16,
    pub(super) pc: u16,
    pub(super) a: u8,
    /// All the flags but carry.
    flags: u8,
    carry: bool,
    pub(super) states: u64,
}

impl Cpu {
    #[inline(always)]
    pub(super) fn psw(&self) -> u16 {
        u16::from_be_bytes([self.a, self.flags | 2 | u8::from(self.carry)])
    }

    #[inline(always)]
    fn set_psw(&mut self, psw: u16) {
        (self.a, self.flags, self.carry) =
            ((psw >> 8) as u8, psw as u8 & (SIGN | ZERO | HALF | PARITY), psw & 1 != 0);
    }

    #[inline(always)]
    fn pair(&mut self, number: u8) -> &mut u16 {
        match number & 3 {
            0 => &mut self.bc,
            1 => &mut self.de,
            2 => &mut self.hl,
            _ => &mut self.sp,
        }
    }

    #[inline(always)]
    fn get(&mut self, bus: &mut impl Bus, register: u8) -> u8 {
        match register {
            6 => bus.read(self.hl),
            7 => self.a,
            _ => (*self.pair(register / 2) >> (8 - register % 2 * 8)) as u8,
        }
    }

    #[inline(always)]
    fn set(&mut self, bus: &mut impl Bus, register: u8, byte: u8) -> Step {
        match register {
            6 => return bus.write(self.hl, byte).ok_or(Event::Refused),
            7 => self.a = byte,
            _ => {
                let (pair, shift) = (self.pair(register / 2), 8 - register % 2 * 8);
                *pair = *pair & !(0xFF << shift) | u16::from(byte) << shift;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn next_byte(&mut self, bus: &mut impl Bus) -> u8 {
        self.pc = self.pc.wrapping_add(1);
        bus.read(self.pc.wrapping_sub(1))
    }

    #[inline(always)]
    fn next_word(&mut self, bus: &mut impl Bus) -> u16 {
        self.pc = self.pc.wrapping_add(2);
        read_word(bus, self.pc.wrapping_sub(2))
    }

    #[inline(always)]
    fn push(&mut self, bus: &mut impl Bus, word: u16) -> Step {
        self.sp = self.sp.wrapping_sub(2);
        write_word(bus, self.sp, word)
    }

    #[inline(always)]
    pub(super) fn pop(&mut self, bus: &mut impl Bus) -> u16 {
        self.sp = self.sp.wrapping_add(2);
        read_word(bus, self.sp.wrapping_sub(2))
    }

    #[inline(always)]
    fn call(&mut self, bus: &mut impl Bus, address: u16) -> Step {
        self.push(bus, self.pc)?;
        self.pc = address;
        Ok(())
    }

    #[inline(always)]
    fn holds(&self, condition: u8) -> bool {
        let set = match condition / 2 {
            0 => self.flags & ZERO != 0,
            1 => self.carry,
            2 => self.flags & PARITY != 0,
            _ => self.flags & SIGN != 0,
        };
        set == (condition & 1 != 0)
    }

    /// Sets the flags of a result. Bit 4 of `half` is the auxiliary carry.
    #[inline(always)]
    fn result(&mut self, result: u8, half: u8) -> u8 {
        self.flags = RESULT_FLAGS[usize::from(result)] | half & HALF;
        result
    }

    #[inline(always)]
    fn add(&mut self, operand: u8, carry: bool) -> u8 {
        let sum = u16::from(self.a) + u16::from(operand) + u16::from(carry);
        self.carry = sum > 0xFF;
        self.result(sum as u8, self.a ^ operand ^ sum as u8)
    }

    #[inline(always)]
    fn arithmetic(&mut self, operation: u8, operand: u8) {
        let carry = self.carry && matches!(operation, 1 | 3);
        self.carry = false;
        let result = match operation {
            0 | 1 => self.add(operand, carry),
            4 => self.result(self.a & operand, (self.a | operand) << 1),
            5 => self.result(self.a ^ operand, 0),
            6 => self.result(self.a | operand, 0),
            _ => {
                let difference = self.add(!operand, !carry);
                self.carry = !self.carry;
                difference
            }
        };
        if operation != 7 {
            self.a = result;
        }
    }

    /// The rotates, DAA, CMA, STC and CMC.
    #[inline(always)]
    fn accumulate(&mut self, operation: u8) {
        let (a, carry) = (self.a, self.carry);
        (self.a, self.carry) = match operation {
            0 => (a.rotate_left(1), a & SIGN != 0),
            1 => (a.rotate_right(1), a & 1 != 0),
            2 => (a << 1 | u8::from(carry), a & SIGN != 0),
            3 => (a >> 1 | u8::from(carry) << 7, a & 1 != 0),
            4 => {
                let (low, high) = (self.flags & HALF != 0 || a & 15 > 9, carry || a > 0x99);
                (self.add(u8::from(low) * 6 + u8::from(high) * 0x60, false), high)
            }
            5 => (!a, carry),
            6 => (a, true),
            _ => (a, !carry),
        };
    }

    /// Each opcode gets a copy of this, from which the compiler removes the decoding.
    #[inline(always)]
    fn execute<const OPCODE: u8>(&mut self, bus: &mut impl Bus) -> Step {
        self.states += const { states(OPCODE) };
        let (middle, low, pair) = (OPCODE >> 3 & 7, OPCODE & 7, OPCODE >> 4);
        match const { (OPCODE >> 6, OPCODE >> 3 & 7, OPCODE & 7) } {
            (0, _, 0) | (3, 6 | 7, 3) => {}
            (0, 0 | 2 | 4 | 6, 1) => *self.pair(pair) = self.next_word(bus),
            (0, _, 1) => (self.hl, self.carry) = self.hl.overflowing_add(*self.pair(pair)),
            (0, _, 2) => {
                let address = if middle < 4 { *self.pair(pair) } else { self.next_word(bus) };
                match middle {
                    4 => {
                        write_word(bus, address, self.hl)?;
                        if bus.bars_cell(address, self.hl) {
                            return Err(Event::Barred);
                        }
                    }
                    5 => self.hl = read_word(bus, address),
                    0 | 2 | 6 => bus.write(address, self.a).ok_or(Event::Refused)?,
                    _ => self.a = bus.read(address),
                }
            }
            (0, _, 3) => {
                *self.pair(pair) = self.pair(pair).wrapping_add(if middle & 1 == 0 { 1 } else { 0xFFFF })
            }
            (0, _, 4 | 5) => {
                let (old, step) = (self.get(bus, middle), if low == 4 { 1 } else { 0xFF });
                let new = self.result(old.wrapping_add(step), old ^ step ^ old.wrapping_add(step));
                self.set(bus, middle, new)?;
            }
            (0, _, 6) => {
                let byte = self.next_byte(bus);
                self.set(bus, middle, byte)?;
            }
            (0, ..) => self.accumulate(middle),
            (1, 6, 6) => return Err(Event::Halt),
            (1, ..) => {
                let byte = self.get(bus, low);
                self.set(bus, middle, byte)?;
            }
            (2, ..) | (3, _, 6) => {
                let operand = if OPCODE < 0xC0 { self.get(bus, low) } else { self.next_byte(bus) };
                self.arithmetic(middle, operand);
            }
            (_, _, 0) if self.holds(middle) => (self.pc, self.states) = (self.pop(bus), self.states + 6),
            (_, _, 0) => {}
            (_, 1 | 3, 1) => self.pc = self.pop(bus),
            (_, 5, 1) => self.pc = self.hl,
            (_, 6, 1) => {
                let psw = self.pop(bus);
                self.set_psw(psw);
            }
            (_, 7, 1) => self.sp = self.hl,
            (_, _, 1) => *self.pair(pair) = self.pop(bus),
            (_, _, 2) | (_, 0 | 1, 3) => {
                let address = self.next_word(bus);
                if low == 3 || self.holds(middle) {
                    self.pc = address;
                }
            }
            (_, 2, 3) => return Err(Event::Out(self.next_byte(bus))),
            (_, 3, 3) => return Err(Event::In(self.next_byte(bus))),
            (_, 4, 3) => {
                let top = read_word(bus, self.sp);
                write_word(bus, self.sp, std::mem::replace(&mut self.hl, top))?;
            }
            (_, _, 3) => (self.de, self.hl) = (self.hl, self.de),
            (_, _, 4) | (_, 1 | 3 | 5 | 7, 5) => {
                let address = self.next_word(bus);
                if low == 5 || self.holds(middle) {
                    self.states += if low == 5 { 0 } else { 6 };
                    self.call(bus, address)?;
                }
            }
            (_, _, 5) => {
                let word = if middle == 6 { self.psw() } else { *self.pair(pair) };
                self.push(bus, word)?;
            }
            _ => self.call(bus, u16::from(middle) * 8)?,
        }
        if const { moves_stack(OPCODE) } && bus.bars_stack(self.sp) {
            return Err(Event::Barred);
        }
        Ok(())
    }

    #[inline(always)]
    pub(super) fn advance(&mut self, bus: &mut impl Bus) -> Step {
        seq!(N in 0..=255 { match self.next_byte(bus) { #(N => self.execute::<N>(bus),)* } })
    }
}

#[inline(always)]
fn read_word(bus: &mut impl Bus, address: u16) -> u16 {
    u16::from_le_bytes([bus.read(address), bus.read(address.wrapping_add(1))])
}

#[inline(always)]
fn write_word(bus: &mut impl Bus, address: u16, word: u16) -> Step {
    bus.write(address.wrapping_add(1), (word >> 8) as u8).ok_or(Event::Refused)?;
    bus.write(address, word as u8).ok_or(Event::Refused)
}

impl Registers for Cpu {
    fn names(&self) -> &'static [&'static str] {
        &["BC", "DE", "HL", "SP", "PSW", "PC"]
    }

    fn pc(&self) -> u32 {
        self.pc.into()
    }

    fn set_pc(&mut self, address: u32) {
        self.pc = address as u16;
    }

    fn register(&self, number: usize) -> u64 {
        [self.bc, self.de, self.hl, self.sp, self.psw(), self.pc].get(number).map_or(0, |&value| value.into())
    }

    fn set_register(&mut self, number: usize, value: u64) {
        match number {
            0..4 => *self.pair(number as u8) = value as u16,
            4 => self.set_psw(value as u16),
            5 => self.pc = value as u16,
            _ => {}
        }
    }
}

/// The caller's memory, and whether it has refused a read.
struct Borrowed<'a>(&'a mut dyn Memory, bool);

impl Bus for Borrowed<'_> {
    fn read(&mut self, address: u16) -> u8 {
        let unit = self.0.read(address.into());
        self.1 |= unit.is_none();
        unit.unwrap_or(0) as u8
    }

    fn write(&mut self, address: u16, byte: u8) -> Option<()> {
        self.0.write(address.into(), byte.into())
    }
}

impl Processor for Cpu {
    fn step(&mut self, memory: &mut dyn Memory) -> Result<(), String> {
        let mut bus = Borrowed(memory, false);
        match self.advance(&mut bus) {
            Ok(()) if !bus.1 => Ok(()),
            Err(Event::Halt) => Err("halted".into()),
            Err(Event::In(port) | Event::Out(port)) => Err(format!("touched the device at port {port:02X}")),
            _ => Err("touched memory that is not there".into()),
        }
    }
}

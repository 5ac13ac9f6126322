//! The PDP-11's opcodes and addressing modes.

use crate::interface::{Refusal, Result};
use crate::ir::{Address, Condition, Operand};
use crate::regalloc::{Code, Frame, Item, Place, Register, RegisterSet, Source, Words};

/// The processor's numbers for the allocator's registers.
pub(super) const REGISTERS: [u64; 5] = [0, 1, 2, 3, 5];
/// R1, R3 and R5. MUL leaves just the low word of a product in one of these.
pub(super) const ODD: RegisterSet = RegisterSet::from_bits(0b11010);

/// Added to an opcode, for its byte form.
pub(super) const BYTE: u64 = 0o100000;
pub(super) const MOV: u64 = 0o010000;
pub(super) const CMP: u64 = 0o020000;
pub(super) const BIT: u64 = 0o030000;
pub(super) const BIC: u64 = 0o040000;
pub(super) const BIS: u64 = 0o050000;
pub(super) const ADD: u64 = 0o060000;
pub(super) const SUB: u64 = 0o160000;
pub(super) const MUL: u64 = 0o070000;
pub(super) const DIV: u64 = 0o071000;
pub(super) const ADC: u64 = 0o005500;
pub(super) const SXT: u64 = 0o006700;
pub(super) const ASH: u64 = 0o072000;
pub(super) const XOR: u64 = 0o074000;
pub(super) const SOB: u64 = 0o077000;
pub(super) const JMP: u64 = 0o000100;
pub(super) const SWAB: u64 = 0o000300;
pub(super) const JSR_PC: u64 = 0o004700;
pub(super) const CLR: u64 = 0o005000;
pub(super) const COM: u64 = 0o005100;
pub(super) const INC: u64 = 0o005200;
pub(super) const DEC: u64 = 0o005300;
pub(super) const NEG: u64 = 0o005400;
pub(super) const TST: u64 = 0o005700;
pub(super) const ROR: u64 = 0o006000;
pub(super) const ASR: u64 = 0o006200;
pub(super) const ASL: u64 = 0o006300;
pub(super) const RTS_PC: u64 = 0o000207;
pub(super) const CLC: u64 = 0o000241;
pub(super) const BR: u64 = 0o000400;
pub(super) const BNE: u64 = 0o001000;
pub(super) const BEQ: u64 = 0o001400;
pub(super) const BPL: u64 = 0o100000;
pub(super) const BMI: u64 = 0o100400;
/// The bit by which a branch differs from the one on the opposite condition.
pub(super) const OPPOSITE: u64 = 0o400;

/// Costs are in steps of about an LSI-11's memory cycle.
pub(super) const BASE_COST: u64 = 3;
/// What MUL and DIV take beyond that.
const EIS_COST: u64 = 45;

pub(super) fn branch_on(condition: Condition) -> u64 {
    match condition {
        Condition::Less => 0o002400,
        Condition::Greater => 0o003000,
        Condition::Below => 0o103400,
        Condition::Above => 0o101000,
        Condition::Equal => BEQ,
        Condition::Overlap => BNE,
        _ => branch_on(condition.opposite()) ^ OPPOSITE,
    }
}

/// An addressing mode, with the processor's number for its register.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Mode {
    Register(u64),
    Deferred(u64),
    Increment(u64),
    IncrementDeferred(u64),
    Decrement(u64),
    Indexed(u64, u64),
    IndexedDeferred(u64, u64),
    Immediate(u64),
    Absolute(u64),
}

pub(super) const S: u64 = 4;
pub(super) const IC: u64 = 5;
pub(super) const SP: u64 = 6;
const PC: u64 = 7;

impl Mode {
    pub const TOP: Self = Self::Deferred(SP);
    pub const PUSH: Self = Self::Decrement(SP);
    pub const POP: Self = Self::Increment(SP);
    pub const PUSH_DATA: Self = Self::Decrement(S);
    pub const POP_DATA: Self = Self::Increment(S);

    /// Its six bits in the instruction.
    pub const fn field(self) -> u64 {
        match self {
            Self::Register(number) => number,
            Self::Deferred(number) => 0o10 | number,
            Self::Increment(number) => 0o20 | number,
            Self::IncrementDeferred(number) => 0o30 | number,
            Self::Decrement(number) => 0o40 | number,
            Self::Indexed(number, _) => 0o60 | number,
            Self::IndexedDeferred(number, _) => 0o70 | number,
            Self::Immediate(_) => 0o20 | PC,
            Self::Absolute(_) => 0o30 | PC,
        }
    }

    fn extra_word(self) -> Option<u64> {
        if let Self::Indexed(_, word)
        | Self::IndexedDeferred(_, word)
        | Self::Immediate(word)
        | Self::Absolute(word) = self
        {
            Some(word & 0xFFFF)
        } else {
            None
        }
    }

    fn memory_cycles(self) -> u64 {
        match self {
            Self::Register(_) => 0,
            Self::Deferred(_) | Self::Increment(_) | Self::Decrement(_) | Self::Immediate(_) => 1,
            Self::IncrementDeferred(_) | Self::Indexed(..) | Self::Absolute(_) => 3,
            Self::IndexedDeferred(..) => 5,
        }
    }

    pub fn of_source(code: &Code, source: Source) -> Self {
        match source {
            Source::Constant(number) => Self::Immediate(number),
            Source::Place(Place::Register(register)) => register.into(),
            Source::Place(Place::Cell(cell)) if cell + 1 == code.depth => Self::TOP,
            Source::Place(Place::Cell(cell)) => Self::Indexed(SP, 2 * (code.depth - 1 - cell) as u64),
        }
    }

    /// For an operand that is held.
    pub fn of(frame: &Frame, operand: Operand) -> Result<Self> {
        match operand {
            Operand::Memory(Address { base: None, offset, .. }) => Ok(Self::Absolute(offset)),
            Operand::Memory(Address { base: Some(base), offset, .. }) => {
                match Self::of(frame, base.into())? {
                    Self::Register(base) if offset == 0 => Ok(Self::Deferred(base)),
                    Self::Register(base) => Ok(Self::Indexed(base, offset)),
                    _ => Err(Refusal::Internal("the base of an address is in no register")),
                }
            }
            _ => Ok(Self::of_source(&frame.code, frame.state.source(operand)?)),
        }
    }
}

impl From<Register> for Mode {
    fn from(register: Register) -> Self {
        Self::Register(REGISTERS[register.index()])
    }
}

/// Adds an instruction. Its operands are in DEC's order: the source, or the register, first.
pub(super) fn add(code: &mut Code, opcode: u64, modes: &[Mode]) {
    let fields = modes.iter().fold(0, |fields, mode| fields << 6 | mode.field());
    let mut words = Words::from_slice(&[opcode | fields]);
    words.extend(modes.iter().filter_map(|mode| mode.extra_word()));
    let cycles: u64 = modes.iter().map(|mode| mode.memory_cycles()).sum();
    code.add(
        Item::Instruction(words),
        BASE_COST + cycles + if matches!(opcode, MUL | DIV) { EIS_COST } else { 0 },
    );
}

/// [`BYTE`] for a byte in memory, and otherwise nothing.
pub(super) fn size_of(operand: Operand) -> u64 {
    if operand.is_byte() { BYTE } else { 0 }
}

pub(super) fn transfer(code: &mut Code, size: u64, from: Mode, to: Mode) {
    if from == Mode::Immediate(0) { add(code, CLR | size, &[to]) } else { add(code, MOV | size, &[from, to]) }
}

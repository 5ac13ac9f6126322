//! The 8080's opcodes and operands.

use super::I8080;
use crate::interface::{Refusal, Result};
use crate::ir::Operand;
use crate::regalloc::{Code, Frame, Item, Label, Place, Register, RegisterSet, Source};

pub(super) const HL: Register = Register::new(0);
pub(super) const DE: Register = Register::new(1);
pub(super) const BC: Register = Register::new(2);
pub(super) const PAIRS: usize = 3;
pub(super) const ONLY_HL: RegisterSet = HL.only();
pub(super) const NOT_HL: RegisterSet = RegisterSet::from_bits(0b110);

/// Intel's numbers for A, and for the byte at HL.
pub(super) const A: u64 = 7;
pub(super) const M: u64 = 6;

pub(super) const LXI: u64 = 0x01;
pub(super) const STAX: u64 = 0x02;
pub(super) const INX: u64 = 0x03;
pub(super) const INR: u64 = 0x04;
pub(super) const DCR: u64 = 0x05;
pub(super) const MVI: u64 = 0x06;
pub(super) const DAD: u64 = 0x09;
pub(super) const LDAX: u64 = 0x0A;
pub(super) const DCX: u64 = 0x0B;
pub(super) const RRC: u64 = 0x0F;
pub(super) const RAL: u64 = 0x17;
pub(super) const RAR: u64 = 0x1F;
pub(super) const SHLD: u64 = 0x22;
pub(super) const LHLD: u64 = 0x2A;
pub(super) const STA: u64 = 0x32;
pub(super) const DAD_SP: u64 = 0x39;
pub(super) const LDA: u64 = 0x3A;
pub(super) const MOV: u64 = 0x40;
pub(super) const ADD: u64 = 0x80;
pub(super) const ADC: u64 = 0x88;
pub(super) const SUB: u64 = 0x90;
pub(super) const SBB: u64 = 0x98;
pub(super) const ANA: u64 = 0xA0;
pub(super) const XRA: u64 = 0xA8;
pub(super) const ORA: u64 = 0xB0;
pub(super) const CMP: u64 = 0xB8;
/// Makes the immediate form of one of the eight above.
const IMMEDIATE: u64 = 0x46;
pub(super) const POP: u64 = 0xC1;
pub(super) const JNZ: u64 = 0xC2;
pub(super) const JMP: u64 = 0xC3;
pub(super) const PUSH: u64 = 0xC5;
pub(super) const RET: u64 = 0xC9;
pub(super) const JZ: u64 = 0xCA;
pub(super) const CALL: u64 = 0xCD;
pub(super) const JC: u64 = 0xDA;
pub(super) const XTHL: u64 = 0xE3;
pub(super) const PCHL: u64 = 0xE9;
pub(super) const XCHG: u64 = 0xEB;
pub(super) const POP_PSW: u64 = 0xF1;
pub(super) const JM: u64 = 0xFA;
/// The bit by which a jump differs from the one on the opposite condition.
pub(super) const OPPOSITE: u64 = 8;

/// Where a cell is that an instruction can name. The stack is no such place.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Datum {
    Pair(Register),
    At(u64),
    Number(u64),
}

/// A byte that the arithmetic instructions can take.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Byte {
    /// By Intel's number.
    Register(u64),
    Number(u64),
}

/// A byte of a [`Datum`].
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Half {
    Byte(Byte),
    At(u64),
}

impl Byte {
    pub const A: Self = Self::Register(A);
    pub const M: Self = Self::Register(M);
    pub const ZERO: Self = Self::Number(0);
}

impl From<Byte> for Half {
    fn from(byte: Byte) -> Self {
        Self::Byte(byte)
    }
}

impl Datum {
    /// The low byte and the high one.
    pub fn halves(self) -> [Half; 2] {
        match self {
            Self::Pair(pair) => halves(pair).map(|half| Byte::Register(half).into()),
            Self::At(address) => [Half::At(address), Half::At(address + 1)],
            Self::Number(number) => split(number).map(|byte| Byte::Number(byte).into()),
        }
    }
}

impl I8080 {
    pub(super) fn datum_of(&self, register: Register) -> Datum {
        match register.index().checked_sub(PAIRS) {
            Some(cell) => Datum::At(u64::from(self.spare) + 2 * cell as u64),
            None => Datum::Pair(register),
        }
    }

    pub(super) fn datum(&self, source: Source) -> Result<Datum> {
        match source {
            Source::Place(Place::Register(register)) => Ok(self.datum_of(register)),
            Source::Constant(number) => Ok(Datum::Number(number)),
            Source::Place(Place::Cell(_)) => Err(Refusal::Internal("the 8080 cannot reach into its stack")),
        }
    }

    /// The halves of a value or a constant. A high byte that must be zero is that number.
    pub(super) fn halves_of(&self, frame: &Frame, operand: Operand) -> Result<[Half; 2]> {
        let [low, high] = self.datum(frame.state.source(operand)?)?.halves();
        Ok([low, if frame.range(operand).is_byte() { Byte::ZERO.into() } else { high }])
    }

    /// The same for one that has been loaded.
    pub(super) fn bytes_of(&self, frame: &Frame, operand: Operand) -> Result<[Byte; 2]> {
        match self.halves_of(frame, operand)? {
            [Half::Byte(low), Half::Byte(high)] => Ok([low, high]),
            _ => Err(Refusal::Internal("an operand that was loaded is in memory")),
        }
    }
}

/// Intel's numbers for the low and the high half of a pair.
pub(super) const fn halves(pair: Register) -> [u64; 2] {
    let high = 4 - 2 * pair.index() as u64;
    [high + 1, high]
}

pub(super) fn split(word: u64) -> [u64; 2] {
    [word & 0xFF, word >> 8 & 0xFF]
}

pub(super) const fn for_pair(opcode: u64, pair: Register) -> u64 {
    opcode | (2 - pair.index() as u64) << 4
}

pub(super) const fn mov(to: u64, from: u64) -> u64 {
    MOV | to << 3 | from
}

/// Adds an instruction, at about its cost in T-states.
pub(super) fn add(code: &mut Code, bytes: &[u64]) {
    let beyond_fetching = match bytes[0] {
        XTHL => 14,
        SHLD | LHLD | DAD | 0x19 | 0x29 => 6,
        opcode if opcode & 0xCB == POP => 6,
        STA | LDA | STAX | LDAX => 3,
        _ => 0,
    };
    code.add(Item::instruction(bytes), 1 + 3 * bytes.len() as u64 + beyond_fetching);
}

pub(super) fn on_pair(code: &mut Code, opcode: u64, pair: Register) {
    add(code, &[for_pair(opcode, pair)]);
}

pub(super) fn with_word(code: &mut Code, opcode: u64, word: u64) {
    let [low, high] = split(word);
    add(code, &[opcode, low, high]);
}

pub(super) fn link(code: &mut Code, opcode: u64, to: Label) {
    code.add(Item::Linked(opcode, to), 10);
}

/// Copies a byte to a register, or to M.
pub(super) fn set(code: &mut Code, to: u64, from: impl Into<Half>) {
    match from.into() {
        Half::Byte(Byte::Register(from)) if from == to => {}
        Half::Byte(Byte::Register(from)) => add(code, &[mov(to, from)]),
        Half::Byte(Byte::Number(number)) => add(code, &[MVI | to << 3, number]),
        Half::At(address) => {
            with_word(code, LDA, address);
            set(code, to, Byte::A);
        }
    }
}

/// Combines A with a byte.
pub(super) fn combine(code: &mut Code, opcode: u64, with: Byte) {
    match with {
        Byte::Register(register) => add(code, &[opcode | register]),
        Byte::Number(number) => add(code, &[opcode | IMMEDIATE, number]),
    }
}

/// Sets `to` to `a` combined with `b`.
pub(super) fn through_a(code: &mut Code, opcode: u64, to: u64, a: impl Into<Half>, b: Byte) {
    set(code, A, a);
    combine(code, opcode, b);
    set(code, to, Byte::A);
}

//! The 8080's registers, and moving values among them. They are HL, DE and BC, and then cells of
//! memory. A is used for a moment at a time.

use crate::code::{Code, Item};
use crate::machine::{Place, Source};

pub(super) const HL: usize = 0;
pub(super) const DE: usize = 1;
pub(super) const BC: usize = 2;
pub(super) const PAIRS: usize = 3;

/// Intel's numbers for A, and for the byte at HL.
pub(super) const A: u64 = 7;
pub(super) const M: u64 = 6;

pub(super) const LXI: u64 = 0x01;
pub(super) const STAX: u64 = 0x02;
pub(super) const INX: u64 = 0x03;
pub(super) const DAD: u64 = 0x09;
pub(super) const LDAX: u64 = 0x0A;
pub(super) const DCX: u64 = 0x0B;
pub(super) const SHLD: u64 = 0x22;
pub(super) const LHLD: u64 = 0x2A;
pub(super) const STA: u64 = 0x32;
pub(super) const LDA: u64 = 0x3A;
pub(super) const POP: u64 = 0xC1;
pub(super) const PUSH: u64 = 0xC5;
pub(super) const XTHL: u64 = 0xE3;
pub(super) const XCHG: u64 = 0xEB;
const MVI: u64 = 0x06;
const MOV: u64 = 0x40;

/// A byte of an operand.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Half {
    /// By Intel's number.
    Register(u64),
    Number(u64),
    At(u64),
}

/// Intel's numbers for the low and the high half of a pair.
pub(super) fn halves(pair: usize) -> [u64; 2] {
    [5 - 2 * pair as u64, 4 - 2 * pair as u64]
}

/// Adds an instruction, at about its cost in T-states.
pub(super) fn add(code: &mut Code, bytes: &[u64]) {
    let memory = match bytes[0] {
        XTHL => 14,
        SHLD | LHLD | DAD | 0x19 | 0x29 => 6,
        opcode if opcode & 0xCB == POP => 6,
        STA | LDA | STAX | LDAX => 3,
        _ => 0,
    };
    code.add(Item::Units(bytes.to_vec()), 1 + 3 * bytes.len() as u64 + memory);
}

pub(super) fn on_pair(code: &mut Code, opcode: u64, pair: usize) {
    add(code, &[opcode | (2 - pair as u64) << 4]);
}

pub(super) fn with_word(code: &mut Code, opcode: u64, word: u64) {
    add(code, &[opcode, word & 0xFF, word >> 8 & 0xFF]);
}

/// Copies a byte to a register, or to M.
pub(super) fn set(code: &mut Code, to: u64, from: Half) {
    match from {
        Half::Register(from) if from == to => {}
        Half::Register(from) => add(code, &[MOV | to << 3 | from]),
        Half::Number(number) => add(code, &[MVI | to << 3, number]),
        Half::At(address) => {
            with_word(code, LDA, address);
            set(code, to, Half::Register(A));
        }
    }
}

pub(in crate::machine) struct I8080 {
    pub spare: u32,
}

impl I8080 {
    fn address(&self, register: usize) -> u64 {
        u64::from(self.spare) + 2 * (register - PAIRS) as u64
    }

    /// The low and the high byte of anything but a cell of the stack.
    pub(super) fn split(&self, source: Source) -> [Half; 2] {
        match source {
            Source::Place(Place::Register(pair @ ..PAIRS)) => halves(pair).map(Half::Register),
            Source::Place(Place::Register(register)) => {
                [0, 1].map(|byte| Half::At(self.address(register) + byte))
            }
            Source::Constant(number) => [number & 0xFF, number >> 8 & 0xFF].map(Half::Number),
            Source::Place(Place::Cell(_)) => [Half::Number(0); 2],
        }
    }

    pub fn transfer(&self, code: &mut Code, to: usize, from: Source, free: u32) {
        let is_free = |pair: usize| free >> pair & 1 != 0;
        let from_register =
            if let Some(Place::Register(register)) = from.place() { Some(register) } else { None };
        match (to, from_register, from) {
            _ if from_register == Some(to) => {}
            (..PAIRS, _, Source::Constant(number)) => with_word(code, LXI | (2 - to as u64) << 4, number),
            (HL | DE, Some(other @ (HL | DE)), _) if is_free(other) => add(code, &[XCHG]),
            (HL, Some(cell @ PAIRS..), _) => with_word(code, LHLD, self.address(cell)),
            (PAIRS.., Some(HL), _) => with_word(code, SHLD, self.address(to)),
            (DE, Some(cell @ PAIRS..), _) if !is_free(HL) => {
                add(code, &[XCHG]);
                with_word(code, LHLD, self.address(cell));
                add(code, &[XCHG]);
            }
            (PAIRS.., Some(DE), _) => {
                add(code, &[XCHG]);
                with_word(code, SHLD, self.address(to));
                if !is_free(HL) || !is_free(DE) {
                    add(code, &[XCHG]);
                }
            }
            (PAIRS.., ..) | (_, Some(PAIRS..), _) if is_free(HL) => {
                self.transfer(code, HL, from, 0);
                self.transfer(code, to, Source::register(HL), 1 << HL);
            }
            (PAIRS.., ..) => {
                for (byte, half) in (0..).zip(self.split(from)) {
                    set(code, A, half);
                    with_word(code, STA, self.address(to) + byte);
                }
            }
            _ => halves(to).into_iter().zip(self.split(from)).for_each(|(to, from)| set(code, to, from)),
        }
    }

    /// Pushes without counting the cell.
    pub fn put(&self, code: &mut Code, from: Source, free: u32) {
        if let Source::Place(Place::Register(pair @ ..PAIRS)) = from {
            return on_pair(code, PUSH, pair);
        }
        if free & 1 << HL == 0 {
            on_pair(code, PUSH, HL);
        }
        self.transfer(code, HL, from, 0);
        if free & 1 << HL == 0 { add(code, &[XTHL]) } else { on_pair(code, PUSH, HL) }
    }

    /// Pops without counting the cell.
    pub fn take(&self, code: &mut Code, to: usize, free: u32) {
        if to < PAIRS {
            return on_pair(code, POP, to);
        }
        if free & 1 << HL == 0 {
            add(code, &[XTHL])
        } else {
            on_pair(code, POP, HL)
        }
        self.transfer(code, to, Source::register(HL), 0);
        if free & 1 << HL == 0 {
            on_pair(code, POP, HL);
        }
    }
}

//! Which of the 8080's byte registers an instruction reads and writes, and which are live after each.

use std::ops::Range;

use super::encoding::{A, CALL, JMP, JNZ, LDA, LHLD, M, PCHL, RET, SHLD, STA, XCHG};
use crate::regalloc::{Code, Item};

/// A bit for each register, by Intel's number, and one for the flags in place of M.
pub(super) type Bytes = u8;

const FLAGS: Bytes = 1 << M;
const ACCUMULATOR: Bytes = 1 << A;
const IN_DE: Bytes = 0b00_1100;
const IN_HL: Bytes = 0b11_0000;
/// Nothing passes from one subroutine to another in A or the flags.
const PAIRS: Bytes = 0b11_1111;
/// The bits that tell a conditional jump or return, whatever its condition.
pub(super) const CONDITION_MASK: u64 = 0xC7;
pub(super) const RNZ: u64 = 0xC0;

#[derive(Clone, Copy)]
pub(super) struct Usage {
    pub reads: Bytes,
    pub writes: Bytes,
    /// Whether it does nothing but write those.
    pub is_pure: bool,
}

impl Usage {
    /// Of an instruction that is not understood.
    const ANY: Self = Self::effect(Bytes::MAX, Bytes::MAX);

    const fn pure(reads: Bytes, writes: Bytes) -> Self {
        Self { reads, writes, is_pure: true }
    }

    const fn effect(reads: Bytes, writes: Bytes) -> Self {
        Self { reads, writes, is_pure: false }
    }

    /// With one of Intel's numbers for a source. Memory may be a device, so every read of it stays.
    fn reading(self, source: u64) -> Self {
        if source == M {
            Self::effect(self.reads | IN_HL, self.writes)
        } else {
            Self { reads: self.reads | 1 << source, ..self }
        }
    }

    fn writing(self, destination: u64) -> Self {
        if destination == M {
            Self::effect(self.reads | IN_HL, self.writes)
        } else {
            Self { writes: self.writes | 1 << destination, ..self }
        }
    }

    /// `spare` has the addresses of the cells that serve as registers.
    fn of_instruction(bytes: &[u64], spare: &Range<u64>) -> Self {
        let (opcode, none) = (bytes[0], Self::pure(0, 0));
        let (to, from) = (opcode >> 3 & 7, opcode & 7);
        let pair: Bytes = 0b11 << (to & 6);
        let loading =
            |writes| Self { reads: 0, writes, is_pure: spare.contains(&(bytes[1] | bytes[2] << 8)) };
        // ADC and SBB read the carry, and CMP leaves A alone.
        let arithmetic = Self::pure(
            ACCUMULATOR | if matches!(to, 1 | 3) { FLAGS } else { 0 },
            FLAGS | if to == 7 { 0 } else { ACCUMULATOR },
        );
        match opcode {
            LHLD => loading(IN_HL),
            LDA => loading(ACCUMULATOR),
            SHLD => Self::effect(IN_HL, 0),
            STA => Self::effect(ACCUMULATOR, 0),
            XCHG => Self::pure(IN_DE | IN_HL, IN_DE | IN_HL),
            CALL | JMP | RET | PCHL => Self::effect(PAIRS, Bytes::MAX),
            // LXI, INX and DCX, DAD, STAX, LDAX, POP, PUSH
            0x01 | 0x11 | 0x21 => Self::pure(0, pair),
            0x03 | 0x13 | 0x23 | 0x0B | 0x1B | 0x2B => Self::pure(pair, pair),
            0x09 | 0x19 | 0x29 => Self::pure(pair | IN_HL | FLAGS, IN_HL | FLAGS),
            0x02 | 0x12 => Self::effect(pair | ACCUMULATOR, 0),
            0x0A | 0x1A => Self::effect(pair, ACCUMULATOR),
            0xC1 | 0xD1 | 0xE1 | 0xF1 => Self::effect(0, pair),
            0xC5 | 0xD5 | 0xE5 => Self::effect(pair, 0),
            // The rotations, INR and DCR set only some of the flags, and so pass the others on.
            0x07 | 0x0F | 0x17 | 0x1F => Self::pure(ACCUMULATOR | FLAGS, ACCUMULATOR | FLAGS),
            ..0x40 if matches!(from, 4 | 5) => Self::pure(FLAGS, FLAGS).reading(to).writing(to),
            // MVI, MOV, arithmetic on a register, and on a number
            ..0x40 if from == 6 => none.writing(to),
            0x40..0x80 => none.reading(from).writing(to),
            0x80..0xC0 => arithmetic.reading(from),
            0xC0.. if from == 6 => arithmetic,
            _ if opcode & CONDITION_MASK == RNZ => Self::effect(PAIRS | FLAGS, 0),
            _ => Self::ANY,
        }
    }

    pub fn of(item: &Item, spare: &Range<u64>) -> Self {
        match *item {
            Item::Instruction(ref bytes) => Self::of_instruction(bytes, spare),
            Item::Linked(JMP, _) | Item::Label(_) | Item::Step(_) => Self::effect(0, 0),
            Item::Linked(jump, _) if jump & CONDITION_MASK == JNZ => Self::effect(FLAGS, 0),
            Item::Linked(opcode, _) => {
                Self { is_pure: false, ..Self::of_instruction(&[opcode, 0, 0], spare) }
            }
            Item::Address(_) | Item::Verbatim(_) => Self::ANY,
        }
    }

    pub fn is_dead(self, live: Bytes) -> bool {
        self.is_pure && self.writes & live == 0
    }
}

/// The registers that are live after each item. What only a dead instruction reads is dead too.
pub(super) fn liveness(code: &Code, spare: &Range<u64>) -> Vec<Bytes> {
    let (positions, count) = (code.label_positions(), code.items.len());
    let usages: Vec<Usage> = code.items.iter().map(|item| Usage::of(item, spare)).collect();
    let (mut before, mut after) = (vec![0; count + 1], vec![0; count]);
    // A caller may count on BC, but on HL and DE only for results.
    let returned = PAIRS & !*[IN_HL | IN_DE, IN_DE].get(code.results).unwrap_or(&0);
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (index, (item, usage)) in code.items.iter().zip(&usages).enumerate().rev() {
            let live = match *item {
                Item::Linked(JMP, to) => before[positions[to]],
                Item::Linked(jump, to) if jump & CONDITION_MASK == JNZ => {
                    before[positions[to]] | before[index + 1]
                }
                _ => before[index + 1],
            };
            let earlier = match item {
                _ if usage.is_dead(live) => live,
                _ if item.is(&[RET]) => returned,
                _ if item.is(&[XCHG]) => live & !(IN_DE | IN_HL) | (live & IN_DE) << 2 | (live & IN_HL) >> 2,
                _ => live & !usage.writes | usage.reads,
            };
            after[index] = live;
            changed |= std::mem::replace(&mut before[index], earlier) != earlier;
        }
    }
    after
}

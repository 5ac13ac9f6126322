//! Keeps bytes as bytes. The allocator works with whole pairs, and so leaves copies and high bytes that
//! nothing reads. This follows single registers through the finished code, and drops those.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::encoding::{A, ANA, CMP, DE, HL, LDA, LHLD, M, MOV, MVI, ORA, SHLD, STA, XCHG, halves, mov};
use super::usage::{Usage, liveness};
use crate::regalloc::{Code, Item};

/// A number for what a byte holds: its value if that is known, and otherwise one of its own.
type Content = u64;

/// Value numbering, along one stretch of code with no label in it.
struct Contents {
    /// By Intel's number.
    registers: [Content; 8],
    /// When each register was last written.
    ages: [usize; 8],
    spare_bytes: FxHashMap<u64, Content>,
    /// What the flags are as `ORA A` would set them for.
    tested: Option<Content>,
    newest: Content,
}

fn is_move(opcode: u64) -> bool {
    opcode & 0xC0 == MOV
}

/// The source and the destination of a MOV.
fn operands_of_move(item: &Item) -> Option<(u64, u64)> {
    match item {
        Item::Instruction(bytes) if is_move(bytes[0]) => Some((bytes[0] & 7, bytes[0] >> 3 & 7)),
        _ => None,
    }
}

impl Contents {
    fn new() -> Self {
        let registers = std::array::from_fn(|register| 0x100 + register as u64);
        Self { registers, ages: [0; 8], spare_bytes: FxHashMap::default(), tested: None, newest: 0x200 }
    }

    fn fresh(&mut self) -> Content {
        self.newest += 1;
        self.newest
    }

    /// The register that has held something for longest.
    fn holder(&self, content: Content) -> Option<u64> {
        let holders =
            (0..8).filter(|&register| register != M && self.registers[register as usize] == content);
        holders.min_by_key(|&register| self.ages[register as usize])
    }

    fn at(&mut self, address: u64) -> Content {
        let fresh = self.fresh();
        *self.spare_bytes.entry(address).or_insert(fresh)
    }

    /// The registers that an instruction only copies something into, each with what that is.
    fn loads(&mut self, bytes: &[u64], spare: &Range<u64>) -> Vec<(u64, Content)> {
        let (to, from) = (bytes[0] >> 3 & 7, bytes[0] & 7);
        match *bytes {
            [opcode] if is_move(opcode) && to != M && from != M => vec![(to, self.registers[from as usize])],
            [opcode, number] if opcode == MVI | to << 3 && to != M => vec![(to, number)],
            // LXI
            [0x01 | 0x11 | 0x21, low, high] => vec![(to + 1, low), (to, high)],
            [opcode @ (LDA | LHLD), low, high] if spare.contains(&(low | high << 8)) => {
                let registers = if opcode == LDA { &[A][..] } else { &halves(HL) };
                registers
                    .iter()
                    .zip(low | high << 8..)
                    .map(|(&register, at)| (register, self.at(at)))
                    .collect()
            }
            _ => Vec::new(),
        }
    }

    /// Notes what an instruction does, and tells whether it is needed. It is made to read the oldest copy
    /// of its source, so that newer ones may die.
    fn follow(&mut self, bytes: &mut [u64], usage: Usage, age: usize, spare: &Range<u64>) -> bool {
        let source = bytes[0] & 7;
        if bytes[0] == ORA | A && self.tested == Some(self.registers[A as usize]) {
            return false;
        }
        if (MOV..0xC0).contains(&bytes[0]) && source != M && source != A {
            bytes[0] ^= source ^ self.holder(self.registers[source as usize]).unwrap_or(source);
        }
        let loads = self.loads(bytes, spare);
        if !loads.is_empty() {
            let is_needed =
                loads.iter().any(|&(register, content)| self.registers[register as usize] != content);
            for (register, content) in loads.into_iter().filter(|_| is_needed) {
                (self.registers[register as usize], self.ages[register as usize]) = (content, age);
            }
            return is_needed;
        }
        match *bytes {
            [XCHG] => {
                for (a, b) in halves(DE).into_iter().zip(halves(HL)) {
                    self.registers.swap(a as usize, b as usize);
                    self.ages.swap(a as usize, b as usize);
                }
            }
            [opcode @ (STA | SHLD), low, high] if spare.contains(&(low | high << 8)) => {
                let registers = if opcode == STA { &[A][..] } else { &halves(HL) };
                let contents = registers.iter().map(|&register| self.registers[register as usize]);
                self.spare_bytes.extend((low | high << 8..).zip(contents));
            }
            _ => self.spoil(usage, age),
        }
        // ANA, XRA and ORA, and their immediate forms, clear the carry.
        if (ANA..CMP).contains(&bytes[0]) || matches!(bytes[0], 0xE6 | 0xEE | 0xF6) {
            self.tested = Some(self.registers[A as usize]);
        }
        true
    }

    fn spoil(&mut self, usage: Usage, age: usize) {
        for register in (0..8).filter(|register| usage.writes >> register & 1 != 0) {
            (self.registers[register], self.ages[register]) = (self.fresh(), age);
        }
        // M's bit stands for the flags. A call writes everything, the spare cells too.
        self.tested.take_if(|_| usage.writes >> M & 1 != 0);
        if usage.writes == u8::MAX {
            self.spare_bytes.clear();
        }
    }
}

/// Drops the loads of what a register holds already, and the tests of what was just tested.
fn drop_redundant(code: &mut Code, spare: &Range<u64>) {
    let (mut contents, mut age) = (Contents::new(), 0);
    code.items.retain_mut(|item| {
        let usage = Usage::of(item, spare);
        age += 1;
        match item {
            Item::Instruction(bytes) => return contents.follow(bytes, usage, age, spare),
            Item::Label(_) => contents = Contents::new(),
            _ => contents.spoil(usage, age),
        }
        true
    });
}

/// Drops what writes only dead registers, and makes one MOV of two that go through a dead one.
fn drop_dead(code: &mut Code, spare: &Range<u64>) {
    let live = liveness(code, spare);
    for (item, live) in std::mem::take(&mut code.items).into_iter().zip(live) {
        let last = code.last().map(Item::instruction);
        match (last.as_ref().and_then(operands_of_move), operands_of_move(&item)) {
            _ if Usage::of(&item, spare).is_dead(live) => {}
            _ if item.is(&[XCHG]) && code.last() == Some(&[XCHG]) => code.retract(0),
            (Some((from, between)), Some((source, to)))
                if source == between && between != M && to != M && live >> between & 1 == 0 =>
            {
                code.retract(0);
                code.items.push(Item::instruction(&[mov(to, from)]));
            }
            _ => code.items.push(item),
        }
    }
}

/// `spare` has the addresses of the cells that serve as registers, which nothing else reads or writes.
pub(super) fn improve(code: &mut Code, spare: &Range<u64>) {
    loop {
        let length = code.items.len();
        drop_redundant(code, spare);
        drop_dead(code, spare);
        if code.items.len() == length {
            return;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn improved(instructions: &[&[u64]]) -> Vec<Item> {
        let mut code = Code { items: items(instructions), results: 1, ..Code::default() };
        improve(&mut code, &(0x100..0x128));
        code.items
    }

    fn items(instructions: &[&[u64]]) -> Vec<Item> {
        instructions.iter().map(|bytes| Item::instruction(bytes)).collect()
    }

    const LXI_H: &[u64] = &[0x21, 0, 0];
    const RET: &[u64] = &[0xC9];

    #[test]
    fn a_byte_that_is_only_stored_never_becomes_a_pair() {
        let (store, [l, h]) = (&[STA, 0, 2], halves(HL));
        let before: &[&[u64]] = &[&[mov(l, M)], &[MVI | h << 3, 0], &[mov(A, l)], store, &[0x21, 1, 1], RET];
        assert_eq!(improved(before), items(&[&[mov(A, M)], store, &[0x21, 1, 1], RET]));
    }

    #[test]
    fn a_spare_cell_is_not_read_again_and_other_memory_is() {
        let spare: &[&[u64]] = &[&[SHLD, 0, 1], &[LHLD, 0, 1], RET];
        assert_eq!(improved(spare), items(&[spare[0], RET]));
        let other: &[&[u64]] = &[&[SHLD, 0, 2], &[LHLD, 0, 2], &[mov(A, M)], LXI_H, RET];
        assert_eq!(improved(other), items(other));
    }
}

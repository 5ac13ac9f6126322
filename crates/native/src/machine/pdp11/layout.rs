//! Peephole improvements for the PDP-11, and its short and long branches.

use smallvec::smallvec;

use super::Pdp11;
use super::calls::{JMP_ABSOLUTE, JSR_ABSOLUTE};
use super::encoding::{BEQ, BR, DEC, JMP, JSR_PC, OPPOSITE, RTS_PC, SOB};
use crate::regalloc::{Code, Item, Layout, Words};

/// The offset of a branch over a `JMP @#address`.
const OVER_JUMP: u64 = 2;

fn is_sob(opcode: u64) -> bool {
    opcode & !0o700 == SOB
}

fn is_branch(opcode: u64) -> bool {
    opcode & 0o074377 == 0
}

impl Layout for Pdp11 {
    /// A jump to a return becomes the return, and a call before a return becomes a jump.
    fn finish(&self, code: &mut Code) {
        let positions = code.label_positions();
        let returns_at =
            |code: &Code, index| code.next_real(index).is_some_and(|next| code.items[next].is(&[RTS_PC]));
        for index in 0..code.items.len() {
            let is_last = returns_at(code, index + 1);
            let leads_to_return =
                code.items[index].target().is_some_and(|to| returns_at(code, positions[to]));
            match code.items[index] {
                Item::Linked(BR, _) if leads_to_return => code.items[index] = Item::instruction(&[RTS_PC]),
                Item::Linked(JSR_ABSOLUTE, to) if is_last => code.items[index] = Item::Linked(BR, to),
                Item::Instruction(ref mut words) if is_last && words[0] & !0o77 == JSR_PC => {
                    words[0] ^= JSR_PC ^ JMP
                }
                _ => {}
            }
        }
        code.drop_unreachable(|item| match item {
            Item::Instruction(words) => words[0] == RTS_PC || words[0] & !0o77 == JMP,
            _ => matches!(item, Item::Linked(BR, _)),
        });
        code.drop_repeats_of(&[RTS_PC]);
    }

    fn lay(&self, words: &[u64], units: &mut Vec<u64>) {
        units.extend(words.iter().flat_map(|word| [word & 0xFF, word >> 8 & 0xFF]));
    }

    fn address(&self, address: u32) -> Words {
        smallvec![address.into()]
    }

    fn link(&self, opcode: u64, to: u32) -> Words {
        let to = u64::from(to);
        match opcode {
            BR => smallvec![JMP_ABSOLUTE, to],
            _ if is_sob(opcode) => smallvec![DEC | opcode >> 6 & 7, BEQ | OVER_JUMP, JMP_ABSOLUTE, to],
            _ if is_branch(opcode) => smallvec![opcode ^ OPPOSITE | OVER_JUMP, JMP_ABSOLUTE, to],
            _ => smallvec![opcode, to],
        }
    }

    fn link_short(&self, opcode: u64, here: u32, to: u32) -> Option<Words> {
        let words = (i64::from(to) - i64::from(here) - 2) / 2;
        let offset = match words {
            -63..0 if is_sob(opcode) => -words,
            -128..128 if is_branch(opcode) => words & 0xFF,
            _ => return None,
        };
        Some(smallvec![opcode | offset as u64])
    }
}

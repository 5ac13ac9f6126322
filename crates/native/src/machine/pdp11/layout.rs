//! The PDP-11's short and long branches.

use smallvec::smallvec;

use super::Pdp11;
use super::calls::JMP_ABSOLUTE;
use super::encoding::{BEQ, BR, DEC, OPPOSITE, SOB};
use crate::regalloc::{Code, Layout, Words};

/// The offset of a branch over a `JMP @#address`.
const OVER_JUMP: u64 = 2;

fn is_sob(opcode: u64) -> bool {
    opcode & !0o700 == SOB
}

fn is_branch(opcode: u64) -> bool {
    opcode & 0o074377 == 0
}

impl Layout for Pdp11 {
    fn finish(&self, _: &mut Code) {}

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

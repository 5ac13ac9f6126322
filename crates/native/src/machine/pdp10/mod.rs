//! Code for the PDP-10. It has accumulators 1 to 14 (octal), and 0 for a moment at a time.

mod branches;
mod calls;
mod encoding;
mod layout;
mod moves;
mod operations;

use self::encoding::{BITS, REGISTERS};
use crate::ir::{Bits, Op, Operand};
use crate::passes::Capabilities;
use crate::regalloc::{Machine, RegisterFile, RegisterSet};

pub(super) struct Pdp10;

impl Machine for Pdp10 {
    fn registers(&self) -> RegisterFile {
        let fast = RegisterSet::first(REGISTERS);
        RegisterFile {
            count: REGISTERS,
            fast,
            arguments: 10,
            scratch: RegisterSet::NONE,
            reaches_stack: true,
        }
    }
}

impl Capabilities for Pdp10 {
    fn bits(&self) -> Bits {
        BITS
    }

    fn compares_unsigned(&self) -> bool {
        false
    }

    fn unrolls(&self) -> bool {
        true
    }

    fn multiply_cost(&self, cannot_overflow: bool) -> Option<usize> {
        Some(if cannot_overflow { 0 } else { 3 })
    }

    fn takes_memory(&self, op: &Op, _: Operand, other: Operand) -> bool {
        match op {
            Op::Binary(op) => !op.is_shift(),
            Op::Flag(_) => other.is_value() || other == Operand::ZERO,
            _ => false,
        }
    }
}

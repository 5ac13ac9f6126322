//! Code for the PDP-11. It has R0 to R3 and R5, and leaves R4 to the data stack.

mod branches;
mod calls;
mod encoding;
mod layout;
mod moves;
mod operations;

use crate::ir::{Binary, Bits, Op, Operand};
use crate::passes::Capabilities;
use crate::regalloc::{Machine, RegisterFile, RegisterSet};

pub(super) struct Pdp11 {
    pub sob: bool,
    pub eis: bool,
}

impl Machine for Pdp11 {
    fn registers(&self) -> RegisterFile {
        let count = encoding::REGISTERS.len();
        let fast = RegisterSet::first(count);
        RegisterFile { count, fast, arguments: count, scratch: RegisterSet::NONE, reaches_stack: true }
    }
}

impl Capabilities for Pdp11 {
    fn bits(&self) -> Bits {
        Bits(16)
    }

    fn compares_unsigned(&self) -> bool {
        true
    }

    fn unrolls(&self) -> bool {
        false
    }

    fn multiply_cost(&self, _: bool) -> Option<usize> {
        self.eis.then_some(4)
    }

    fn takes_memory(&self, op: &Op, memory: Operand, other: Operand) -> bool {
        match op {
            Op::Store => memory.is_byte() == other.is_byte(),
            Op::Binary(op) if op.is_shift() => false,
            _ if !memory.is_byte() => true,
            // Only CMPB, BITB and BISB treat a byte as unsigned.
            Op::Flag(_) => matches!(other, Operand::Constant(..=255)),
            _ => *op == Op::Binary(Binary::Or) && other.is_value(),
        }
    }
}

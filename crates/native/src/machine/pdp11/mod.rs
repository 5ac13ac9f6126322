//! Code for the PDP-11. It has R0 to R3 and R5, and leaves R4 to the data stack.

mod branches;
mod calls;
mod encoding;
mod layout;
mod moves;
mod operations;

use super::adds_in_place;
use crate::ir::{Binary, Bits, Condition, Op, Operand, Test, Wide};
use crate::passes::Capabilities;
use crate::regalloc::{Machine, RegisterFile, RegisterSet};

/// On an LSI-11 MUL takes as long as sixteen, but a longer chain is not worth its room.
const SUMS_TO_A_MUL: usize = 9;

pub(super) struct Pdp11 {
    pub sob: bool,
    pub eis: bool,
}

impl Machine for Pdp11 {
    fn registers(&self) -> RegisterFile {
        let count = encoding::REGISTERS.len();
        let fast = RegisterSet::first(count);
        RegisterFile {
            count,
            fast,
            arguments: count,
            scratch: RegisterSet::NONE,
            reaches_stack: true,
            shares_stack: false,
            tests_bytes: false,
        }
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
        self.eis.then_some(SUMS_TO_A_MUL)
    }

    fn takes_memory(&self, op: &Op, memory: Operand, other: Operand) -> bool {
        match op {
            Op::Store => memory.is_byte() == other.is_byte(),
            Op::AddTo => !memory.is_byte() || matches!(other, Operand::Constant(1 | 0xFFFF)),
            Op::Binary(op) if op.is_shift() => false,
            _ if !memory.is_byte() => true,
            // Only CMPB, BITB and BISB treat a byte as unsigned.
            Op::Flag(_) => matches!(other, Operand::Constant(..=255)),
            _ => *op == Op::Binary(Binary::Or) && other.is_value(),
        }
    }

    /// MUL and DIV are signed, and DIV does nothing if the quotient would not fit.
    fn preconditions(&self, op: Wide, operands: &[Operand]) -> Option<Vec<Test>> {
        let above = |operand, least| Test::new(Condition::Greater, operand, Bits(16).constant(least));
        match (op, operands) {
            (Wide::Sum, _) => adds_in_place(operands).then(Vec::new),
            _ if !self.eis => None,
            (Wide::Product, _) => Some(Vec::new()),
            (Wide::UnsignedProduct, &[a, b]) => Some(vec![above(a, -1), above(b, -1)]),
            (Wide::Quotient, &[_, divisor]) => Some(vec![above(divisor, 0)]),
            (Wide::UnsignedQuotient, &[_, Operand::ZERO, divisor]) => Some(vec![above(divisor, 1)]),
            _ => None,
        }
    }

    fn guards(&self) -> bool {
        false
    }

    fn shifts_by_register(&self) -> bool {
        self.eis
    }

    fn post_increments(&self) -> bool {
        true
    }
}

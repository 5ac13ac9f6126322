//! Code for the PDP-10. It has accumulators 1 to 14 (octal), and 0 for a moment at a time.

mod branches;
mod calls;
mod encoding;
mod layout;
mod moves;
mod operations;

use self::encoding::{BITS, REGISTERS};
use super::adds_in_place;
use crate::ir::{Bits, Condition, Op, Operand, Test, Wide};
use crate::passes::Capabilities;
use crate::regalloc::{Machine, RegisterFile, RegisterSet};

const ARGUMENTS: usize = 10;

pub(super) struct Pdp10;

impl Machine for Pdp10 {
    fn registers(&self) -> RegisterFile {
        let fast = RegisterSet::first(REGISTERS);
        RegisterFile {
            count: REGISTERS,
            fast,
            arguments: ARGUMENTS,
            scratch: RegisterSet::NONE,
            reaches_stack: true,
            shares_stack: false,
            tests_bytes: false,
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
            Op::AddTo => true,
            _ => false,
        }
    }

    /// MUL and IDIV are signed, and a KA10 does not divide the lowest number by 1.
    fn preconditions(&self, op: Wide, operands: &[Operand]) -> Option<Vec<Test>> {
        let natural = |operand| Test::new(Condition::NotLess, operand, Operand::ZERO);
        let above = |operand, least| Test::new(Condition::Greater, operand, Operand::Constant(least));
        match (op, operands) {
            (Wide::Sum, _) => adds_in_place(operands).then(Vec::new),
            (Wide::UnsignedProduct, &[a, b]) => Some(vec![natural(a), natural(b)]),
            (Wide::Quotient, &[_, divisor]) => Some(vec![above(divisor, 1)]),
            (Wide::UnsignedQuotient, &[low, high, divisor]) => {
                Some(vec![Test::new(Condition::Equal, high, Operand::ZERO), natural(low), above(divisor, 0)])
            }
            _ => None,
        }
    }

    fn guards(&self) -> bool {
        true
    }

    fn shifts_by_register(&self) -> bool {
        true
    }

    fn post_increments(&self) -> bool {
        false
    }
}

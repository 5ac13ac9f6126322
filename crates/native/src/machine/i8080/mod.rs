//! Code for the 8080. Its registers are HL, DE and BC, and then cells of memory. A is used for a
//! moment at a time. None of the code tests parity, so it runs on a Z80 too.

mod branches;
mod calls;
mod encoding;
mod layout;
mod moves;
mod operations;

use self::encoding::{DE, HL, PAIRS};
use crate::interface::Cpu;
use crate::ir::{Bits, Op, Operand};
use crate::passes::Capabilities;
use crate::regalloc::{Machine, RegisterFile, RegisterSet};

pub(super) struct I8080 {
    /// The address of the cells that serve as registers.
    pub spare: u32,
}

impl Machine for I8080 {
    fn registers(&self) -> RegisterFile {
        RegisterFile {
            count: PAIRS + Cpu::SPARE_CELLS as usize,
            fast: RegisterSet::first(PAIRS),
            arguments: 8,
            // XCHG is used so freely that it is not worth following.
            scratch: HL.only() | DE,
            reaches_stack: false,
        }
    }
}

impl Capabilities for I8080 {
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
        None
    }

    fn takes_memory(&self, op: &Op, memory: Operand, other: Operand) -> bool {
        matches!((op, other), (Op::Flag(_), Operand::Constant(..255))) && memory.is_byte()
    }
}

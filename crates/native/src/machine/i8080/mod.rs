//! Code for the 8080. Its registers are HL, DE and BC, and then cells of memory. A is used for a
//! moment at a time. None of the code tests parity, so it runs on a Z80 too.

mod branches;
mod calls;
mod encoding;
mod layout;
mod memory;
mod moves;
mod operations;
mod peephole;
mod usage;

use self::encoding::{DE, HL, PAIRS};
use crate::interface::Cpu;
use crate::ir::{Binary, Bits, Graph, Op, Operand, Test, Wide};
use crate::passes::Capabilities;
use crate::regalloc::{Machine, RegisterFile, RegisterSet, Style};

const ARGUMENTS: usize = 8;

pub(super) struct I8080 {
    /// The address of the cells that serve as registers.
    pub spare: u32,
    /// The address of the cell that points into the return stack.
    pub return_stack: Option<u32>,
}

impl Machine for I8080 {
    fn registers(&self) -> RegisterFile {
        RegisterFile {
            count: PAIRS + Cpu::SPARE_CELLS as usize,
            fast: RegisterSet::first(PAIRS),
            arguments: ARGUMENTS,
            // XCHG is used so freely that it is not worth following.
            scratch: HL.only() | DE,
            reaches_stack: false,
            shares_stack: true,
            tests_bytes: true,
        }
    }

    fn styles(&self, graph: &Graph) -> Vec<Style> {
        let mut operands = graph.blocks.iter().flat_map(|block| block.operands());
        let has_pointer = operands.any(memory::is_near_pointer);
        let choices = [false, true].into_iter().filter(|&steps_back| has_pointer || !steps_back);
        choices.flat_map(|steps_back| [false, true].map(|from_top| Style { from_top, steps_back })).collect()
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
        match (op, other) {
            (Op::Flag(_), Operand::Constant(..255)) => memory.is_byte(),
            (Op::Binary(Binary::And | Binary::Or | Binary::Xor), Operand::Value(_)) => memory.is_byte(),
            (Op::AddTo, _) => !memory.is_byte() || matches!(other, Operand::Constant(1 | 0xFFFF)),
            _ => false,
        }
    }

    fn preconditions(&self, _: Wide, _: &[Operand]) -> Option<Vec<Test>> {
        None
    }

    fn guards(&self) -> bool {
        false
    }

    fn shifts_by_register(&self) -> bool {
        false
    }

    fn post_increments(&self) -> bool {
        true
    }
}

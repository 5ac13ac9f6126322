//! The processors. Each folder has the same files:
//!
//! | File | Job |
//! |---|---|
//! | `mod.rs` | Its registers, and what the passes may count on |
//! | `encoding.rs` | Opcodes, operands and costs |
//! | `moves.rs` | Copying between registers and the stack |
//! | `operations.rs` | Arithmetic, fetches and stores |
//! | `branches.rs` | Tests and jumps |
//! | `calls.rs` | The calling convention, and the ways to and from threads |
//! | `layout.rs` | Peephole improvements, and instructions that hold a label's address |
//!
//! The 8080 needs more: its fetches and stores are in `memory.rs`, and `peephole.rs` and `usage.rs`
//! follow its single bytes.

mod i8080;
mod pdp10;
mod pdp11;

use crate::front::Conventions;
use crate::interface::{Cpu, Refusal, Result};
use crate::ir::Operand;
use crate::passes::Capabilities;
use crate::regalloc::Machine;
use crate::setting::Setting;

pub(crate) trait Processor: Machine + Capabilities + Conventions {}

impl<T: Machine + Capabilities + Conventions> Processor for T {}

pub(crate) fn of(cpu: Cpu, setting: &Setting) -> Box<dyn Processor> {
    match cpu {
        Cpu::Pdp11 { sob, eis } => Box::new(pdp11::Pdp11 { sob, eis }),
        Cpu::I8080 { spare } => Box::new(i8080::I8080 { spare, return_stack: setting.return_stack }),
        Cpu::Pdp10 => Box::new(pdp10::Pdp10),
    }
}

/// A shift by a count that is not known has become a call by now.
fn shift_count(operand: Operand) -> Result<u64> {
    operand.constant().ok_or(Refusal::Internal("a shift's count is not a constant"))
}

/// Whether `D+` can be made in the registers of its first two operands: the first sum must not spoil
/// what the second reads.
fn adds_in_place(operands: &[Operand]) -> bool {
    !(operands[1].is_value() && operands[1] == operands[2])
}

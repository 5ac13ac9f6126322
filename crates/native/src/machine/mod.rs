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

mod i8080;
mod pdp10;
mod pdp11;

use crate::interface::{Cpu, Refusal, Result};
use crate::ir::Operand;
use crate::passes::Capabilities;
use crate::regalloc::Machine;

pub(crate) trait Processor: Machine + Capabilities {}

impl<T: Machine + Capabilities> Processor for T {}

pub(crate) fn of(cpu: Cpu) -> Box<dyn Processor> {
    match cpu {
        Cpu::Pdp11 { sob, eis } => Box::new(pdp11::Pdp11 { sob, eis }),
        Cpu::I8080 { spare } => Box::new(i8080::I8080 { spare }),
        Cpu::Pdp10 => Box::new(pdp10::Pdp10),
    }
}

/// A shift by a count that is not known has become a call by now.
fn shift_count(operand: Operand) -> Result<u64> {
    operand.constant().ok_or(Refusal::Internal("a shift's count is not a constant"))
}

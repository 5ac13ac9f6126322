//! What each processor supplies. It has a file for each of these traits.

use super::{Code, Frame, Label, Place, Register, RegisterSet, Source, Words};
use crate::interface::{Callee, Effect, Result};
use crate::ir::{Address, Binary, Operand, Test, Value};

#[derive(Clone, Copy)]
pub(crate) struct RegisterFile {
    pub count: usize,
    /// The processor's own. The rest are cells of memory.
    pub fast: RegisterSet,
    /// How many may hold arguments or results.
    pub arguments: usize,
    /// Those that any code may change without saying so.
    pub scratch: RegisterSet,
    /// Whether an instruction can use a cell of the stack other than by popping it.
    pub reaches_stack: bool,
}

pub(crate) trait Machine: Moves + Operations + Branches + Calls + Layout {
    fn registers(&self) -> RegisterFile;
}

/// The registers in `free` may be spoilt, the source's perhaps among them. Pushing and popping keep
/// [`Code::depth`] up to date.
pub(crate) trait Moves {
    fn copy(&self, code: &mut Code, to: Place, from: Source, free: RegisterSet) -> Result<()>;
    fn push(&self, code: &mut Code, from: Source, free: RegisterSet) -> Result<()>;
    fn pop(&self, code: &mut Code, to: Place, free: RegisterSet) -> Result<()>;
    fn drop_cells(&self, code: &mut Code, count: usize);
    /// Tells whether it has an instruction for that.
    fn exchange(&self, code: &mut Code, a: Place, b: Place) -> bool;
}

/// Those that have a result give its register.
pub(crate) trait Operations {
    fn binary(
        &self,
        frame: &mut Frame,
        op: Binary,
        a: Operand,
        b: Operand,
        result: Value,
    ) -> Result<Register>;
    fn fetch(&self, frame: &mut Frame, address: Address, result: Value) -> Result<Register>;
    fn store(&self, frame: &mut Frame, address: Address, value: Operand) -> Result<()>;
    fn add_to(&self, frame: &mut Frame, address: Address, value: Operand) -> Result<()>;
}

pub(crate) trait Branches {
    /// Loads what a test needs, so that [`jump_if`](Self::jump_if) changes no register.
    fn prepare(&self, frame: &mut Frame, test: Test) -> Result<Test>;
    fn jump_if(&self, frame: &mut Frame, test: Test, to: Label) -> Result<()>;
    fn jump(&self, code: &mut Code, to: Label);
}

pub(crate) trait Calls {
    /// Calls with the arguments in their registers, and leaves the results in theirs.
    fn call(&self, code: &mut Code, callee: &Callee, effect: Effect);
    fn leave(&self, code: &mut Code);
    fn entry_from_thread(&self, code: &mut Code, effect: Effect, address: u32);
    /// NEXT, in address units.
    fn next(&self) -> Vec<u64>;
}

pub(crate) trait Layout {
    /// Improves the whole code, and adds what follows it.
    fn finish(&self, code: &mut Code);
    /// Appends the address units of an instruction's words.
    fn lay(&self, words: &[u64], units: &mut Vec<u64>);
    /// A cell that holds an address.
    fn address(&self, address: u32) -> Words;
    /// Encodes an instruction that refers to the address `to`.
    fn link(&self, opcode: u64, to: u32) -> Words;
    /// The same in a shorter form, if there is one that reaches from `here`.
    fn link_short(&self, _opcode: u64, _here: u32, _to: u32) -> Option<Words> {
        None
    }
}

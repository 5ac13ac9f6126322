//! What each processor supplies. It has a file for each of these traits.

use super::{Code, Frame, Item, Label, Place, Register, RegisterSet, Source, Words};
use crate::interface::{Callee, Effect, Result};
use crate::ir::{Address, Binary, Graph, Operand, Test, Value, Wide};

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
    /// Whether that stack is the data stack too.
    pub shares_stack: bool,
    /// Whether a test reads only the low byte of a value whose range is a byte's.
    pub tests_bytes: bool,
}

/// Choices that hold for a whole walk. They matter on a machine with few registers.
#[derive(Clone, Copy, Default)]
pub(crate) struct Style {
    /// Whether, of registers that are otherwise as good, the last is taken and not the first.
    pub from_top: bool,
    /// Whether a pointer is stepped to a cell and back, in place of a copy of it.
    pub steps_back: bool,
}

pub(crate) trait Machine: Moves + Operations + Branches + Calls + Layout {
    fn registers(&self) -> RegisterFile;

    /// The styles that are worth a try.
    fn styles(&self, _: &Graph) -> Vec<Style> {
        vec![Style::default()]
    }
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
    /// For operands that meet the machine's preconditions.
    fn wide(&self, frame: &mut Frame, op: Wide, operands: &[Operand]) -> Result<[Register; 2]>;
}

pub(crate) trait Branches {
    /// Loads what a test needs, so that [`jump_if`](Self::jump_if) changes no register.
    fn prepare(&self, frame: &mut Frame, test: Test) -> Result<Test>;
    fn jump_if(&self, frame: &mut Frame, test: Test, to: Label) -> Result<()>;
    fn jump(&self, code: &mut Code, to: Label);
    /// Works out where to go in the table at a label, and gives the jump that goes there.
    fn prepare_table(&self, frame: &mut Frame, index: Operand, table: Label) -> Result<Item>;
}

pub(crate) trait Calls {
    /// Calls with the arguments in their registers, and leaves the results in theirs.
    fn call(&self, code: &mut Code, callee: &Callee, effect: Effect);
    fn leave(&self, code: &mut Code);
    /// As for [`Entry`](crate::Entry), up to the NEXT.
    fn entry_taking(&self, code: &mut Code, effect: Effect, address: u32);
    fn entry_keeping(&self, code: &mut Code, effect: Effect, address: u32);
    fn name_routine(&self, code: &mut Code, address: u32);
    fn open_entry(&self, code: &mut Code, address: u32) -> Result<()>;
    /// Makes ready for the NEXT that goes back to the thread which ran an open definition.
    fn open_leave(&self, code: &mut Code) -> Result<()>;
    /// These two use the data stack in memory.
    fn push_data(&self, code: &mut Code, from: Source, free: RegisterSet) -> Result<()>;
    fn pop_data(&self, code: &mut Code, to: Register);
    /// Runs a word on the data stack in memory. The machine keeps the `saved` registers' values,
    /// which are in none if it has a stack of its own for them. A token is in the first register.
    fn run(&self, code: &mut Code, callee: &Callee, saved: RegisterSet) -> Result<()>;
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

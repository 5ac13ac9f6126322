//! What each processor supplies: its registers, and the instructions for each operation.

mod i8080;
mod pdp10;
mod pdp11;

use crate::code::{Code, Label};
use crate::frame::Frame;
use crate::graph::{Address, Binary, Bits, Op, Operand, Test, Value};
use crate::{Callee, Cpu, Effect};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    /// Registers are numbered in the order in which they take arguments.
    Register(usize),
    /// A cell of the stack that holds return addresses, counted from the first that was pushed.
    Cell(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    Place(Place),
    Constant(u64),
}

impl Source {
    pub fn register(number: usize) -> Self {
        Self::Place(Place::Register(number))
    }

    pub fn place(self) -> Option<Place> {
        if let Self::Place(place) = self { Some(place) } else { None }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Traits {
    pub bits: Bits,
    pub registers: usize,
    /// How many of them are the processor's own. The rest are cells of memory.
    pub fast: usize,
    /// How many may hold arguments or results.
    pub arguments: usize,
    /// Those that any code may change without saying so.
    pub scratch: u32,
    /// Whether an instruction can use a cell of the stack other than by popping it.
    pub reaches_stack: bool,
    pub compares_unsigned: bool,
    /// Whether a branch that is not taken is cheap enough to make unrolling pay.
    pub unrolls: bool,
}

/// A mask called `free` has a bit for each register that may be spoilt, the source's perhaps among
/// them. Pushing and popping keep [`Code::depth`] up to date.
pub(crate) trait Machine {
    fn traits(&self) -> Traits;
    /// How many shifts and sums an instruction that multiplies is worth, if there is one.
    fn multiplying(&self, cannot_overflow: bool) -> Option<usize>;
    /// Whether an operation can take one operand straight from memory.
    fn takes_memory(&self, op: &Op, memory: Operand, other: Operand) -> bool;

    fn copy(&self, code: &mut Code, to: Place, from: Source, free: u32);
    fn push(&self, code: &mut Code, from: Source, free: u32);
    fn pop(&self, code: &mut Code, to: Place, free: u32);
    fn drop_cells(&self, code: &mut Code, count: usize);
    /// Tells whether it has an instruction for that.
    fn exchange(&self, code: &mut Code, a: Place, b: Place) -> bool;

    /// These two give the register of the result.
    fn binary(&self, frame: &mut Frame, op: Binary, a: Operand, b: Operand, result: Value) -> usize;
    fn fetch(&self, frame: &mut Frame, address: Address, result: Value) -> usize;
    fn store(&self, frame: &mut Frame, address: Address, value: Operand, adding: bool);

    /// Loads what a test needs, so that [`jump_if`](Self::jump_if) changes no register.
    fn prepare(&self, frame: &mut Frame, test: Test) -> Test;
    fn jump_if(&self, frame: &mut Frame, test: Test, to: Label);
    fn jump(&self, code: &mut Code, to: Label);
    /// Calls with the arguments in their registers, and leaves the results in theirs.
    fn call(&self, code: &mut Code, callee: &Callee, effect: Effect);
    fn leave(&self, code: &mut Code);
    fn entry_from_thread(&self, code: &mut Code, effect: Effect, address: u32);
    fn next(&self) -> Vec<u64>;

    /// Improves the whole code, and adds what follows it.
    fn finish(&self, _code: &mut Code) {}
    /// Encodes an instruction that refers to the address `to`.
    fn link(&self, kind: u64, to: u32) -> Vec<u64>;
    /// The same in a shorter form, if there is one that reaches from `here`.
    fn link_short(&self, _kind: u64, _here: u32, _to: u32) -> Option<Vec<u64>> {
        None
    }
}

pub(crate) fn of(cpu: Cpu) -> Box<dyn Machine> {
    match cpu {
        Cpu::Pdp11 { sob, eis } => Box::new(pdp11::Pdp11 { sob, eis }),
        Cpu::I8080 { spare } => Box::new(i8080::I8080 { spare }),
        Cpu::Pdp10 => Box::new(pdp10::Pdp10),
    }
}

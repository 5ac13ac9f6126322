//! Compiles a Forth definition whose stack effect is known to a machine-code subroutine.
//!
//! The steps become a graph of blocks in single-assignment form (`translate`), which shared passes
//! improve (`flow`, `fold`, `loops`, `select`). One walk over the graph then chooses registers
//! (`frame`, `edges`, `emit`) while a `machine` chooses instructions.
//!
//! Every fetch and store that the source makes is made, once, and in order.

mod code;
mod definition;
mod edges;
mod emit;
mod flow;
mod fold;
mod frame;
mod graph;
mod liveness;
mod loops;
mod machine;
mod primitive;
mod ranges;
mod select;
mod translate;

use std::rc::Rc;

pub use definition::{Definition, Inlining, Step};
pub use primitive::Primitive;

use crate::code::Code;
use crate::machine::Machine;
use crate::translate::Counting;

/// In a definition with more loops than this, the rest count in the plain way.
const LOOPS_TRIED: usize = 10;

/// The processor to write code for. The registers that its kernel uses are in `docs/porting.md`.
#[derive(Clone, Copy, Debug)]
pub enum Cpu {
    /// A PDP-11.
    Pdp11 {
        /// Whether it has SOB and XOR.
        sob: bool,
        /// Whether it has MUL and ASH.
        eis: bool,
    },
    /// An 8080.
    I8080 {
        /// The address of [`Cpu::SPARE_CELLS`] cells of RAM, which serve as more registers.
        spare: u32,
    },
    /// A PDP-10.
    Pdp10,
}

impl Cpu {
    /// How many cells of RAM the 8080's code needs.
    pub const SPARE_CELLS: u32 = 20;

    /// The machine code that ends a `CODE` word.
    pub fn next(self) -> Vec<u64> {
        machine::of(self).next()
    }
}

/// How many cells a word takes from the stack, and how many it leaves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Effect {
    /// The arguments.
    pub takes: usize,
    /// The results.
    pub leaves: usize,
}

/// A way to run a word from native code.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Callee {
    /// A subroutine with its arguments and results in registers.
    Routine {
        /// Where it starts.
        address: u32,
        /// A bit for each register that it changes.
        changes: u32,
    },
    /// Any word, by its execution token.
    Token(u32),
    /// Machine code that works on the stack, to be copied in line.
    Code(Rc<[u64]>),
    /// The definition that is being compiled.
    Itself,
}

/// What the code may count on.
#[derive(Clone, Debug)]
pub struct Target {
    /// The processor.
    pub cpu: Cpu,
    /// `*`, for where the processor has no instruction for it.
    pub multiply: Callee,
    /// `LSHIFT`, for a count that is not known.
    pub shift_left: Callee,
    /// `RSHIFT`, likewise.
    pub shift_right: Callee,
}

/// Why a definition cannot be compiled. Each reads as the end of "it stays threaded because".
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    /// Two ways to one place leave the stack at different depths.
    #[error("the depth of the stack depends on the way taken through it")]
    Unbalanced,
    /// It takes from the return stack what it did not put there, or leaves something there.
    #[error("it plays with its return address")]
    ReturnStack,
    /// `PICK`, `ROLL` or `?DUP` is used in a way that cannot be followed.
    #[error("it uses PICK, ROLL or ?DUP with an effect that is known only when it runs")]
    Indefinite,
    /// There are not enough registers.
    #[error("it has more arguments, results or values than there are registers for")]
    Crowded,
    /// Compiling would take too long.
    #[error("it is too long")]
    Long,
}

/// A subroutine that has not been given its address yet.
pub struct Compiled {
    machine: Box<dyn Machine>,
    code: Code,
}

/// Machine code at its address.
#[derive(Debug, Default)]
pub struct Assembled {
    /// Bytes, or words on the PDP-10.
    pub units: Vec<u64>,
    /// Where the code for each step begins: its address, and the step's number.
    pub steps: Vec<(u32, usize)>,
}

impl Compiled {
    /// A bit for each register that the subroutine changes.
    pub fn changes(&self) -> u32 {
        self.code.changes
    }

    /// The addresses of the routines and the tokens that it calls.
    pub fn calls(&self) -> &[u32] {
        &self.code.calls
    }

    /// The subroutine, to be laid at `address`.
    pub fn assemble(&self, address: u32) -> Assembled {
        self.code.assemble(&*self.machine, address)
    }
}

/// The code through which threaded code calls the subroutine at `address`. It can lie anywhere.
pub fn entry_from_thread(cpu: Cpu, effect: Effect, address: u32) -> Vec<u64> {
    let (machine, mut code) = (machine::of(cpu), Code::default());
    machine.entry_from_thread(&mut code, effect, address);
    code.assemble(&*machine, 0).units
}

/// Compiles a definition in several ways, and keeps the one that should run fastest.
pub fn compile(definition: &Definition, target: &Target) -> Result<Compiled, Refusal> {
    let machine = machine::of(target.cpu);
    let attempt = |countings: &[Counting], hoist: bool| {
        let mut graph = translate::translate(definition, countings, machine.traits().bits);
        flow::straighten(&mut graph, machine.traits().unrolls);
        fold::simplify(&mut graph);
        if hoist {
            loops::hoist(&mut graph);
        }
        select::select(&mut graph, &*machine, target);
        emit::emit(&graph, &*machine).map(|code| (code, graph.counted_loops))
    };
    let (mut best, loops) = attempt(&[], false)?;
    let (mut countings, mut hoist) = (vec![Counting::Index; loops.min(LOOPS_TRIED)], false);
    let mut improves = |countings: &[Counting], hoist| {
        attempt(countings, hoist)
            .ok()
            .filter(|(code, _)| code.cost < best.cost)
            .map(|(code, _)| best = code)
            .is_some()
    };
    if definition.has_loop() {
        hoist = improves(&countings, true);
    }
    for index in (0..countings.len()).rev() {
        for counting in [Counting::Up, Counting::Down] {
            let before = std::mem::replace(&mut countings[index], counting);
            if !improves(&countings, hoist) {
                countings[index] = before;
            }
        }
    }
    Ok(Compiled { machine, code: best })
}

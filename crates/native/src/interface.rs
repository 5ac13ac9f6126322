//! The plain data that passes between this crate and its user.

use std::rc::Rc;

pub(crate) type Result<T, E = Refusal> = std::result::Result<T, E>;

/// The processor to write code for. The registers that its kernel uses are in `docs/native.md`.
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
}

/// How many cells a word takes from the stack, and how many it leaves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Effect {
    /// The arguments.
    pub takes: usize,
    /// The results.
    pub leaves: usize,
}

impl Effect {
    pub(crate) const NONE: Self = Self::new(0, 0);

    pub(crate) const fn new(takes: usize, leaves: usize) -> Self {
        Self { takes, leaves }
    }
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
    /// Any word, by an execution token that is the last argument.
    Execute,
    /// The subroutine that a token names. The last argument is the token, or on the 8080 the address.
    Indirect {
        /// A bit for each register that it may change.
        changes: u32,
    },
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
    /// The compiler has met a case that cannot happen. That is a fault of its own, to be reported.
    #[error("of an internal error in the code generator: {0}")]
    Internal(&'static str),
}

/// Machine code at its address.
#[derive(Debug, Default)]
pub struct Assembled {
    /// Bytes, or words on the PDP-10.
    pub units: Vec<u64>,
    /// Where the code for each step begins: its address, and the step's number.
    pub steps: Vec<(u32, usize)>,
}

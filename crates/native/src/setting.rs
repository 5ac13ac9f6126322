//! What the compiler is told beyond a definition and its [`Target`](crate::Target).

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::interface::{Callee, Cpu};

/// A subroutine that a target may have, for what does not go in line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Helper {
    /// `UM*`
    UnsignedProduct,
    /// `M*`
    Product,
    /// `UM/MOD`
    UnsignedQuotient,
    /// The same, for where the quotient is known to fit. It never throws.
    UncheckedUnsignedQuotient,
    /// `/MOD`
    Quotient,
    /// The same, for a divisor that is known not to be zero.
    UncheckedQuotient,
    /// `CMOVE`
    CopyUp,
    /// `CMOVE>`
    CopyDown,
}

/// What is known of the program round a definition. The default assumes nothing.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Setting {
    /// How many loops it is likely to be called from within.
    pub heat: u32,
    /// Whether to compile it in one way only and with little in line, which is several times as quick.
    pub hurried: bool,
    /// The address of the cell that points into the 8080's return stack.
    pub return_stack: Option<u32>,
    /// The kernel's code for NEXT, if that is not [`Cpu::next`].
    pub next: Option<Rc<[u64]>>,
    helpers: FxHashMap<Callee, Helper>,
}

impl Setting {
    /// The machine code that ends a `CODE` word.
    pub fn next_on(&self, cpu: Cpu) -> Vec<u64> {
        self.next.as_deref().map_or_else(|| cpu.next(), Vec::from)
    }

    /// Offers a subroutine, in place of any earlier one for the same job.
    pub fn add_helper(&mut self, helper: Helper, callee: Callee) {
        self.helpers.retain(|_, known| *known != helper);
        self.helpers.insert(callee, helper);
    }

    /// The subroutine for a job, if it was offered.
    pub fn helper(&self, wanted: Helper) -> Option<&Callee> {
        self.helpers.iter().find(|&(_, &helper)| helper == wanted).map(|(callee, _)| callee)
    }

    pub(crate) fn job_of(&self, callee: &Callee) -> Option<Helper> {
        self.helpers.get(callee).copied()
    }
}

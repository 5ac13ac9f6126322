//! The steps that a definition is made of.

use std::rc::Rc;

use super::{Definition, Primitive};
use crate::interface::{Callee, Effect};

/// Whether a word is to be compiled in line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inlining {
    /// If it is short.
    Maybe,
    /// Wherever that can be done.
    Always,
    /// If that pays, given that the whole program has so many calls of it.
    Counted(usize),
}

/// An address, with what is known of the cells from there on.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Data {
    /// So many cells that no pointer, device, interrupt or machine code can reach.
    Private(u64, usize),
    /// Cells that hold these numbers for as long as the program runs.
    Constant(u64, Rc<[u64]>),
}

/// One step of a definition. A branch names the step that it goes to.
#[derive(Clone, Debug)]
pub enum Step {
    /// Pushes a number.
    Literal(u64),
    /// Pushes two.
    Literals(u64, u64),
    /// A word that the optimizer understands.
    Primitive(Primitive),
    /// Runs a word.
    Call(Callee, Effect),
    /// Runs a word that does not come back.
    Leave(Callee, Effect),
    /// Runs a word, or does its steps instead. With no callee it must do that.
    Word(Option<Callee>, Rc<Definition>, Inlining),
    /// `RECURSE`
    Recurse,
    /// Goes elsewhere.
    Branch(usize),
    /// Goes elsewhere if the top of the stack is zero.
    BranchIfZero(usize),
    /// `?DUP` and a branch: goes elsewhere if the top is zero, or if it is not, and drops a zero.
    BranchKeeping(usize, bool),
    /// `DO`
    Do,
    /// `?DO`
    QueryDo(usize),
    /// `LOOP`
    Loop(usize),
    /// `+LOOP`
    PlusLoop(usize),
    /// `EXIT`
    Exit,
    /// Pushes an address.
    Data(Data),
    /// Runs a word whose effect is not known. Only an [open](Definition::open) definition has one.
    Run(Callee),
    /// Calls the native word whose token is on top of the stack. It must have this effect beneath
    /// the token, the entry [`Entry::Naming`](crate::Entry), and change only these registers.
    CallToken(Effect, u32),
    /// Pushes the local with this number. It is zero until it is set.
    Local(usize),
    /// Sets a local.
    ToLocal(usize),
    /// As `BranchIfZero`, and then drops so many cells: if the top was zero, and if it was not.
    BranchDropping(usize, [usize; 2]),
}

impl Step {
    pub(super) fn target(&self) -> Option<usize> {
        match *self {
            Self::Branch(to) | Self::BranchIfZero(to) | Self::BranchKeeping(to, _) => Some(to),
            Self::QueryDo(to) | Self::Loop(to) | Self::PlusLoop(to) | Self::BranchDropping(to, _) => Some(to),
            _ => None,
        }
    }
}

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
}

impl Step {
    pub(super) fn target(&self) -> Option<usize> {
        match *self {
            Self::Branch(to) | Self::BranchIfZero(to) | Self::BranchKeeping(to, _) => Some(to),
            Self::QueryDo(to) | Self::Loop(to) | Self::PlusLoop(to) => Some(to),
            _ => None,
        }
    }
}

//! Chooses registers in one walk over the graph, while a [`Machine`] chooses instructions.
//! `docs/native.md` has the design.

mod calls;
mod code;
mod edges;
mod emit;
mod exits;
mod frame;
mod hints;
mod liveness;
mod machine;
mod parallel_move;
mod register;
mod state;

pub(crate) use code::{Code, Item, Label, Words};
pub(crate) use emit::emit;
pub(crate) use frame::Frame;
pub(crate) use machine::{Branches, Calls, Layout, Machine, Moves, Operations, RegisterFile, Style};
pub(crate) use register::{Place, Register, RegisterSet, Source};

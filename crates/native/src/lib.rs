//! Compiles a Forth definition to a machine-code subroutine. `docs/native.md` has the design.
//!
//! | Folder | Job |
//! |---|---|
//! | `ir` | The graph of blocks in SSA form, with its text form and its verifier |
//! | `front` | Stack effects, and the translation of steps to a graph |
//! | `passes` | What improves a graph, and fits it to a machine |
//! | `regalloc` | The walk over a graph that chooses registers |
//! | `machine` | The instructions of each processor |
//!
//! Each folder imports only from those above it.

mod compile;
mod front;
mod interface;
mod ir;
mod machine;
mod passes;
mod regalloc;
mod setting;

pub use compile::{Compiled, Entry, compile, compile_in, entry_from_thread};
pub use front::{Data, Definition, Flagged, Inlining, Primitive, Step};
pub use interface::{Assembled, Callee, Cpu, Effect, Refusal, Target};
pub use setting::{Helper, Setting};

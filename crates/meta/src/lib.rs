//! The metacompiler: it interprets Forth source against the memory of a target and makes an image.
//!
//! It knows no instruction encodings, header layouts or threading schemes. Forth source supplies
//! those, through the hooks that `docs/porting.md` lists.

// In the order of their imports: each uses only those above it.
mod contract;

mod base;

mod dict;
mod space;

mod compile;

mod effects;
mod interp;

mod test_script;
mod words;

mod passes;

#[cfg(test)]
mod testing;

pub use base::{Heads, Needs, Options, Pointer, Request, Terminal, VirtualMachine};
pub use effects::{Depth, StackDepths};
pub use passes::{Build, Entry, EntryKind, Product, Usage, WordSize, build, check, produce};
pub use test_script::{Cue, Script};

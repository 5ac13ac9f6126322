//! The metacompiler: it interprets Forth source against the memory of a target and makes an image.
//!
//! It knows no instruction encodings, header layouts or threading schemes. Forth source supplies
//! those, through the hooks that `docs/porting.md` lists.

mod balance;
mod build;
mod define;
mod emulate;
mod execute;
mod fault;
mod finish;
mod forget;
mod form;
mod forth;
mod forward;
mod fuse;
mod hook;
mod interpret;
mod layout;
mod lists;
mod loose;
mod memory;
mod optimize;
mod options;
mod origin;
mod record;
mod rehearse;
mod report;
mod strip;
mod thread;
mod value;
mod window;
mod word;
mod words;

pub use build::build;
pub use options::{Heads, Options, Terminal};
pub use rehearse::{Cue, Script};
pub use report::{Build, Entry, EntryKind, Pointer, Usage, VirtualMachine};

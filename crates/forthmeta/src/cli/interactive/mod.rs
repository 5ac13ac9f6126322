//! A person at a terminal: line editing, history, the pacing of keys, and control-C.

mod editor;
mod heads;
mod interrupt;
mod keys;
mod operator;

pub use editor::Editor;
pub use interrupt::{Interrupter, interrupt_by_break};
pub use operator::{Operator, Request};

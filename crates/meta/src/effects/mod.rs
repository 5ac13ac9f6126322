//! Works out what words do to the stacks, without running them.
//!
//! [`walk`] follows every way through a definition's recorded form, with what is known of each cell. It
//! serves two ends, which differ in what they make of a call. [`lint()`] compares a definition with its stack
//! comment, and says nothing unless it is sure. [`depths`] bounds the stacks of a turnkey image, and so follows
//! machine code too, and takes no comment's word for a depth.

mod comment;
mod depths;
mod lint;
mod machine_code;
mod rise;
mod standard;
mod state;
mod thread;
mod vectors;
mod walk;

pub(crate) use self::depths::deepest;
pub use self::depths::{Depth, StackDepths};
pub(crate) use self::lint::lint;
use crate::compile::Form;
use crate::dict::Dictionary;
use crate::space::Space;

/// The parts of a finished pass that are looked at.
#[derive(Clone, Copy)]
pub(crate) struct Program<'a> {
    pub space: &'a Space,
    pub dict: &'a Dictionary,
    pub form: &'a Form,
}

//! What passes between a machine and the world outside it.

use std::collections::VecDeque;

/// The far end of a machine's console line. A byte stays in `input` until the program takes it.
#[derive(Debug, Default)]
pub struct Io {
    /// Typed, and not yet read.
    pub input: VecDeque<u8>,
    /// Printed, and not yet taken by the caller.
    pub output: Vec<u8>,
}

//! What passes between a machine and the world outside it.

use std::collections::VecDeque;

/// The file that a kernel keeps its blocks in unless it is told another. It is the RK05's pack too.
pub const BLOCK_FILE: &str = "FORTH.BLK";

/// The files that a program may use, by names such as `FORTH.BLK`. `None` is a refusal or a failure.
pub trait Files {
    /// The size of a file in bytes.
    fn size(&mut self, name: &str) -> Option<u64>;
    /// Makes a file, or empties it.
    fn create(&mut self, name: &str) -> Option<()>;
    /// Reads, and tells how much there was before the end of the file.
    fn read(&mut self, name: &str, offset: u64, buffer: &mut [u8]) -> Option<usize>;
    /// Writes. The change need not last until it is committed.
    fn write(&mut self, name: &str, offset: u64, bytes: &[u8]) -> Option<()>;
    /// Makes all that was written last.
    fn commit(&mut self) -> Option<()>;
}

/// The far end of a machine's console line, and its disk. A byte stays in `input` until the
/// program takes it.
#[derive(Default)]
pub struct Io {
    /// Typed, and not yet read.
    pub input: VecDeque<u8>,
    /// Printed, and not yet taken by the caller.
    pub output: Vec<u8>,
    /// With none, every file is missing.
    pub files: Option<Box<dyn Files>>,
}

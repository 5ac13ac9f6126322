//! What a rehearsal writes down.

use forthmeta_forth::{Diagnostic, Place, SourceId};

/// One word that the text interpreter met after the kernel.
#[derive(Clone, Debug, Default)]
pub struct Cue {
    /// The word.
    pub place: Place,
    /// The file on the command line that led to it.
    pub file: SourceId,
    /// What to type for it and for what it parsed, with the blanks before. A line feed parts lines.
    pub text: Vec<u8>,
    /// Whether it is the first word of a line.
    pub starts_line: bool,
    /// Whether it is the `T{` of a test, or a word that ran tests.
    pub starts_test: bool,
    /// Whether it follows a `T{`, up to and with the `}T`.
    pub in_test: bool,
    /// The depth of the stack before it, if an image can be made at this point.
    pub settled: Option<usize>,
    /// Whether only the metacompiler can do what it does.
    pub needs_build: bool,
    /// Whether it ended a colon definition.
    pub defines: bool,
    /// Whether the host did not run it, because it or a word before it failed.
    pub missed: bool,
    /// How it failed.
    pub failure: Option<Box<Diagnostic>>,
}

/// What a build with [`Options::rehearse`](crate::Options::rehearse) read.
#[derive(Debug, Default)]
pub struct Script {
    /// Every word, in order.
    pub cues: Vec<Cue>,
    /// The stack where the reading stopped, the top last. An image does not keep it.
    pub stack: Vec<u64>,
    /// The base there, which an image does not keep either.
    pub base: u64,
    /// How far `HERE` then was from the aligned address that an image starts with.
    pub padding: u32,
}

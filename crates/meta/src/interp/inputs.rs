//! The stack of sources that the text interpreter reads.

use forthmeta_forth::{Input, Place, Position, SourceId};
use rustc_hash::FxHashMap;

use crate::base::Value;

/// An input source, and where a program can see its buffer.
pub(crate) struct Frame {
    pub input: Input,
    /// The buffer's address. That of a file is made only when a program asks.
    pub address: Option<Value>,
    /// Whether it was this source that began the kernel, which then ends with it.
    pub holds_kernel: bool,
}

impl From<Input> for Frame {
    fn from(input: Input) -> Self {
        Self { input, address: None, holds_kernel: false }
    }
}

pub(crate) struct Inputs {
    /// Stands for no input at all.
    idle: Frame,
    frames: Vec<Frame>,
    /// Each line that has been read, with the last column there.
    read: FxHashMap<(SourceId, u32), u32>,
    /// What `REQUIRE` need not read again.
    included: Vec<SourceId>,
    /// The block file that `LOAD` reads.
    screens: Option<SourceId>,
    /// Where `BLOCK` has put its last two screens, the latest first.
    block_buffers: Option<[Value; 2]>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Mark {
    included: usize,
    block_buffers: Option<[Value; 2]>,
}

impl Inputs {
    /// `any` may be any input: it is only there to have ended.
    pub fn new(mut any: Input) -> Self {
        any.end();
        Self {
            idle: any.into(),
            frames: Vec::new(),
            read: FxHashMap::default(),
            included: Vec::new(),
            screens: None,
            block_buffers: None,
        }
    }

    /// The sources that are being read, the outermost first.
    pub fn frames(&self) -> &[Frame] {
        &self.frames
    }

    /// Those of them that are no strings.
    pub fn files(&self) -> impl DoubleEndedIterator<Item = &Frame> {
        self.frames.iter().filter(|frame| frame.input.position() != Position::Evaluated)
    }

    pub(super) fn frame(&self) -> &Frame {
        self.frames.last().unwrap_or(&self.idle)
    }

    pub(super) fn frame_mut(&mut self) -> &mut Frame {
        self.frames.last_mut().unwrap_or(&mut self.idle)
    }

    pub fn current(&self) -> &Input {
        &self.frame().input
    }

    pub fn current_mut(&mut self) -> &mut Input {
        &mut self.frame_mut().input
    }

    /// What is left of the input buffer.
    pub fn parse_area(&self) -> &[u8] {
        self.current().buffer().get(self.current().offset..).unwrap_or_default()
    }

    /// The word that the text interpreter is at.
    pub fn place(&self) -> Option<Place> {
        self.frames.last().map(|frame| frame.input.place())
    }

    /// Whether the word that the text interpreter is at stands in a file, and was never read before.
    pub(super) fn is_at_new_word(&mut self) -> bool {
        let Some(place) = self.place().filter(|_| self.current().position() != Position::Evaluated) else {
            return false;
        };
        let last = self.read.entry((place.source, place.line)).or_default();
        let is_new = place.column > *last;
        *last = place.column.max(*last);
        is_new
    }

    /// Notes that the kernel begins in the current source.
    pub fn hold_kernel(&mut self) {
        self.frame_mut().holds_kernel = true;
    }

    pub(super) fn push(&mut self, frame: Frame) {
        self.frames.push(frame);
    }

    pub(super) fn pop(&mut self) -> Option<Frame> {
        self.frames.pop()
    }

    pub fn has_included(&self, source: SourceId) -> bool {
        self.included.contains(&source)
    }

    pub(super) fn note_included(&mut self, source: SourceId) {
        if !self.has_included(source) {
            self.included.push(source);
        }
    }

    pub fn screens(&self) -> Option<SourceId> {
        self.screens
    }

    pub fn use_screens(&mut self, screens: Option<SourceId>) {
        self.screens = screens;
    }

    pub fn block_buffers(&self) -> Option<[Value; 2]> {
        self.block_buffers
    }

    pub fn set_block_buffers(&mut self, buffers: [Value; 2]) {
        self.block_buffers = Some(buffers);
    }

    pub(super) fn mark(&self) -> Mark {
        Mark { included: self.included.len(), block_buffers: self.block_buffers }
    }

    pub(super) fn roll_back(&mut self, mark: Mark) {
        self.included.truncate(mark.included);
        self.block_buffers = mark.block_buffers;
    }
}

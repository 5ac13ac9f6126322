//! What a build is asked for.

use std::collections::BTreeSet;
use std::ops::Range;

use forthmeta_forth::SourceId;
use forthmeta_image::Architecture;

/// How much of each word's name the image keeps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Heads {
    /// The whole name.
    #[default]
    Full,
    /// Its length and four of its characters.
    Short,
    /// Nothing.
    None,
}

/// The settings of one build.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// The folder of sources that describes the target.
    pub target: String,
    /// The name of the board's source in that folder.
    pub board: String,
    /// The model of processor.
    pub cpu: String,
    /// The emulator that runs `CODE` words at build time, if there is one for this target.
    pub architecture: Option<Architecture>,
    /// How many address units of memory there are, if fewer than the board allows.
    pub memory: Option<u32>,
    /// The addresses of ROM and of RAM, for an image that runs from ROM.
    pub rom_and_ram: Option<(Range<u32>, Range<u32>)>,
    /// Whether colon definitions become machine code, and not threads.
    pub speed: bool,
    /// The word that a turnkey image runs.
    pub entry: Option<String>,
    /// How much of the names to keep.
    pub heads: Heads,
    /// The sources to compile, in order.
    pub files: Vec<SourceId>,
    /// The screen to load from a block file among them, if not screen 1.
    pub screen: Option<u32>,
    /// Adds the words `T{ -> }T`, and writes down at most this many words of the sources as a
    /// [`Script`](crate::Script). The image is made from what has been read by then.
    pub rehearse: Option<usize>,
}

impl Options {
    pub(crate) fn rom(&self) -> Option<Range<u32>> {
        self.rom_and_ram.as_ref().map(|(rom, _)| rom.clone())
    }

    pub(crate) fn ram(&self) -> Option<Range<u32>> {
        self.rom_and_ram.as_ref().map(|(_, ram)| ram.clone())
    }
}

/// All that a build can be asked for. Make one from [`Options`], and then set the other fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Request {
    /// The target, the sources and the kind of image.
    pub options: Options,
    /// The built-in board that a board of the user's own is like. `[BOARD]` is true of it too.
    pub board_like: Option<String>,
    /// How many cells the data stack is to hold, if not as the board chooses.
    pub stack_cells: Option<u32>,
    /// The same for the return stack.
    pub return_stack_cells: Option<u32>,
    /// What to start with, so that a build of part of the sources can have all that the whole needed.
    pub needs: Needs,
    /// Whether to give the intermediate form of the native words.
    pub shows_ir: bool,
    pub(crate) scrutiny: Scrutiny,
}

/// How hard a build looks for faults.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Scrutiny {
    #[default]
    Plain,
    /// It also compares definitions with their stack comments.
    Effects,
    /// It does that, and goes on after an error.
    EveryError,
}

/// What a build gives its sources without being told to.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Needs {
    /// The libraries that are fetched, by the names to `REQUIRE`.
    pub libraries: BTreeSet<&'static str>,
    /// The address units in the image for what is allocated at build time.
    pub arena: u32,
}

impl From<Options> for Request {
    fn from(options: Options) -> Self {
        Self { options, ..Self::default() }
    }
}

/// Where the source prints and reads while it is being built.
pub trait Terminal {
    /// Shows some text.
    fn write(&mut self, bytes: &[u8]);
    /// Waits for a byte; `None` at the end of input.
    fn read(&mut self) -> Option<u8>;
}

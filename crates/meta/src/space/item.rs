//! An item: a stretch of the image that is kept or stripped as a whole.

use std::ops::Range;

use crate::base::{ItemId, Origin, Value, WordId};

/// The kinds of memory. Without ROM they are all one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Section {
    /// `CDATA`
    Code,
    /// `IDATA`
    Data,
    /// `UDATA`
    Uninitialized,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Head(WordId),
    /// What the word's token points at.
    Code(WordId),
    /// The same for a native word: the code that calls its subroutine.
    Entry(WordId),
    /// That subroutine.
    Native(WordId),
    /// The data field, which is often wanted when the token is not.
    Body(WordId),
    WordList,
    /// The table from which start-up fills RAM.
    RamTable,
    Unnamed,
}

impl Role {
    pub fn word(self) -> Option<WordId> {
        match self {
            Self::Head(word)
            | Self::Code(word)
            | Self::Entry(word)
            | Self::Native(word)
            | Self::Body(word) => Some(word),
            _ => None,
        }
    }
}

#[derive(Debug)]
pub(crate) struct Item {
    pub range: Range<u32>,
    pub section: Section,
    pub role: Role,
    /// What an address in it carries.
    pub origin: Origin,
    /// What it needs besides what its cells refer to.
    pub needs: Vec<Origin>,
    pub kept: bool,
    /// The address that `ORG` chose for it. Such an item is always kept.
    pub fixed: Option<u32>,
    /// The latest item before it that has a fixed address. Items with one anchor may overlap.
    pub anchor: Option<ItemId>,
    /// Whether the program asked for an address in it.
    pub observed: bool,
    /// Where its section had got to when it was begun.
    pub(super) section_next: u32,
}

impl Item {
    pub fn start(&self) -> Value {
        Value::plain(self.range.start).with_origin(self.origin)
    }

    /// Whether it takes room in the image.
    pub fn is_in_image(&self) -> bool {
        self.kept && !self.range.is_empty()
    }
}

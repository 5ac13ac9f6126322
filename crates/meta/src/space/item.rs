//! An item: a stretch of the image that is kept or stripped as a whole.

use std::ops::Range;

use super::memory::Bank;
use super::{Position, Region};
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
    /// A copy of a buffer that exists only at build time, whose address the program kept.
    Transient,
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

/// What the compiler has assumed of an item, which the program could make untrue.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Assumed {
    Nothing,
    /// That it is only run: nobody looks at its cells.
    OnlyRun,
    /// That it is a code field, which is never stored into.
    SameAction,
    /// That it is the cell of a constant, whose address nobody has.
    SameValue,
}

#[derive(Debug)]
pub(crate) struct Item {
    pub range: Range<u32>,
    pub section: Section,
    /// Where it goes if it is kept.
    pub region: Region,
    pub role: Role,
    pub position: Position,
    /// Where it would begin if all items lay in one row, as at the prompt.
    pub offset: i64,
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
    /// Whether it was begun only because a definition ended, so that at the prompt it would follow that.
    pub is_sequel: bool,
    pub is_forgotten: bool,
    pub assumed: Assumed,
    pub(super) bank: Bank,
    /// Where its region had got to when it was begun.
    pub(super) region_next: u32,
}

impl Item {
    pub fn start(&self) -> Value {
        Value::plain(self.range.start).with_origin(self.origin)
    }

    /// Whether it takes room in the image.
    pub fn is_in_image(&self) -> bool {
        self.kept && !self.range.is_empty()
    }

    /// Whether it belongs in the image, but found no room there.
    pub fn is_spilled(&self) -> bool {
        self.is_in_image() && self.bank != Bank::IMAGE
    }

    /// Whether an address lies in it, or just past its end.
    pub fn reaches(&self, address: u32) -> bool {
        (self.range.start..=self.range.end).contains(&address)
    }

    pub fn end_offset(&self) -> i64 {
        self.offset + self.range.len() as i64
    }
}

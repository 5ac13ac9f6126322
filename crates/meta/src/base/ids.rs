//! The indexes by which the parts refer to each other's things.

/// A word of the dictionary. Words are numbered in the order of their making.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct WordId(pub u32);

/// An item of the image. Items are numbered in the order of their making.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct ItemId(pub usize);

/// What follows a `DOES>` or a `;CODE`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ActionId(pub u32);

/// What a word made by `MARKER` restores.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct MarkerId(pub u32);

/// A word of the host's that is written in Rust.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PrimitiveId(pub u32);

/// A position in the recorded form, where all definitions lie end to end.
pub(crate) type Step = usize;

/// The items that a value was computed from: a node of the space's graph of origins.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Origin(pub u32);

impl Origin {
    pub const NONE: Self = Self(0);
    /// The greatest that a value has room for.
    pub const LIMIT: u32 = (1 << 24) - 1;
}

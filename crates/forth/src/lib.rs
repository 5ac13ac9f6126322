//! The parts of a Forth that know no target: sources, the input stream, numbers, word lists and
//! diagnostics.

mod diagnostic;
mod heading;
mod index;
mod input;
mod library;
mod listing;
mod number;
mod screens;
mod slip;
mod source;
mod text;
mod wordlists;

pub use diagnostic::{Diagnostic, Excerpt, Severity, nearest, printable, visible};
pub use heading::Heading;
pub use index::{BuiltInWord, Supplier, WordIndex};
pub use input::{Input, Position};
pub use library::{Library, LoadError};
pub use number::{Number, parse_number};
pub use screens::{Flaw, LINE_LENGTH, SCREEN_SIZE, Screen, Screens};
pub use slip::meant;
pub use source::{Content, Location, Place, Source, SourceId};
pub use text::{Text, typographic};
pub use wordlists::{ListId, WordLists};

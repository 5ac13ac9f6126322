//! A source file, and a place in one.

use std::borrow::Cow;
use std::path::PathBuf;

use crate::text::from_utf16;
use crate::{Excerpt, Flaw, Screens, Text};

/// Names a source within its [`Library`](crate::Library).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SourceId(pub(crate) u32);

/// Where a source was found.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Location {
    /// A file of the host.
    Disk(PathBuf),
    /// One of the sources built into the program.
    BuiltIn(&'static str),
    /// A text that was [offered](crate::Library::offer) under this name.
    Memory(String),
}

/// What a source holds.
#[derive(Debug)]
pub enum Content {
    /// Lines.
    Text(Text),
    /// Screens.
    Screens(Screens),
}

/// A source file, read whole.
#[derive(Debug)]
pub struct Source {
    /// The name that diagnostics show.
    pub name: String,
    /// Where it was found.
    pub location: Location,
    /// Its text or screens.
    pub content: Content,
}

/// A stretch of one line of a source. Lines and columns count from 0; a screen has 16 lines.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Place {
    /// The file.
    pub source: SourceId,
    /// The line, counted from the start of the file.
    pub line: u32,
    /// The offset in the line.
    pub column: u32,
    /// How many bytes the stretch covers.
    pub length: u32,
}

impl Source {
    /// Takes a file's bytes as screens or as text, whichever they are.
    pub fn new(name: String, location: Location, bytes: Vec<u8>) -> Self {
        let extension = name.rsplit_once('.').map(|(_, extension)| extension.to_ascii_lowercase());
        let (named, wide) = (matches!(extension.as_deref(), Some("blk" | "fb" | "scr")), from_utf16(&bytes));
        let is_built_in = matches!(location, Location::BuiltIn(_));
        let content = if !is_built_in && wide.is_none() && Screens::is_raw(&bytes, named) {
            Content::Screens(Screens::raw(&bytes))
        } else {
            let text = Text::new(wide.unwrap_or(bytes));
            let is_listing =
                !is_built_in && (named || Screens::has_headings(&text) || Screens::is_runs(&text));
            if is_listing { Content::Screens(Screens::listed(text)) } else { Content::Text(text) }
        };
        Self { name, location, content }
    }

    /// A line of the file, counting from 0.
    pub fn line(&self, number: u32) -> Option<Cow<'_, [u8]>> {
        match &self.content {
            Content::Text(text) => text.line(number).map(Cow::from),
            Content::Screens(screens) => screens.line(number).map(Cow::from),
        }
    }

    /// A place in this source, made ready to show.
    pub fn excerpt(&self, place: Place) -> Excerpt {
        let screen =
            if let Content::Screens(screens) = &self.content { screens.locate(place.line) } else { None };
        Excerpt::new(&self.name, screen, &self.line(place.line).unwrap_or_default(), place)
    }
}

impl Flaw {
    /// Its place, in the source that it was found in.
    pub fn place(&self, source: SourceId) -> Place {
        Place { source, line: self.line, column: self.column, length: 1 }
    }
}

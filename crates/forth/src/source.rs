//! A source file, and a place in one.

use std::path::PathBuf;

use crate::{Excerpt, LINE_LENGTH, SCREEN_SIZE, Screens, Text};

pub(crate) const SCREEN_LINES: u32 = (SCREEN_SIZE / LINE_LENGTH) as u32;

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
        let content = if Screens::recognize(&name, &bytes) {
            Content::Screens(Screens::new(bytes))
        } else {
            Content::Text(Text::new(bytes))
        };
        Self { name, location, content }
    }

    /// A line of the file, counting from 0.
    pub fn line(&self, number: u32) -> Option<&[u8]> {
        match &self.content {
            Content::Text(text) => text.line(number),
            Content::Screens(screens) => screens
                .screen(number / SCREEN_LINES)?
                .chunks(LINE_LENGTH)
                .nth((number % SCREEN_LINES) as usize),
        }
    }

    /// A place in this source, made ready to show.
    pub fn excerpt(&self, place: Place) -> Excerpt {
        let screen = matches!(self.content, Content::Screens(_))
            .then_some((place.line / SCREEN_LINES, place.line % SCREEN_LINES));
        Excerpt::new(&self.name, screen, self.line(place.line).unwrap_or_default(), place)
    }
}

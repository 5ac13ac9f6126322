//! One input source while it is being interpreted: its buffer, and parsing from it.

use std::borrow::Cow;
use std::ops::Range;
use std::rc::Rc;

use crate::{Content, LINE_LENGTH, Place, Source, SourceId};

/// What the buffer holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Position {
    /// A line of a text file, counted from 0.
    Line(u32),
    /// A screen.
    Screen(u32),
    /// A string given to `EVALUATE`.
    Evaluated,
}

/// A text file, a screen or a string, and how far it has been parsed.
#[derive(Debug)]
pub struct Input {
    source: Rc<Source>,
    position: Position,
    buffer: Vec<u8>,
    /// The word last parsed; in a string, the word that had it evaluated.
    place: Place,
    ended: bool,
    /// The offset of the parse area in the buffer: `>IN`.
    pub offset: usize,
}

impl Input {
    /// Starts on the first line of a text file.
    pub fn text(id: SourceId, source: Rc<Source>) -> Self {
        let mut input = Self::new(source, Position::Line(0), Place { source: id, ..Place::default() });
        input.seek(Position::Line(0));
        input
    }

    /// Starts on a screen, if the source has it.
    pub fn screen(id: SourceId, source: Rc<Source>, number: u32) -> Option<Self> {
        let mut input = Self::new(source, Position::Screen(number), Place { source: id, ..Place::default() });
        input.seek(input.position).then_some(input)
    }

    /// Starts on a string that is evaluated from within this input.
    pub fn nested_string(&self, text: Vec<u8>) -> Self {
        Self { buffer: text, ..Self::new(self.source.clone(), Position::Evaluated, self.place) }
    }

    fn new(source: Rc<Source>, position: Position, place: Place) -> Self {
        Self { source, position, buffer: Vec::new(), place, ended: false, offset: 0 }
    }

    /// Fills the buffer from another line or screen of the same source, if there is one.
    pub fn seek(&mut self, position: Position) -> bool {
        let (text, line) = match (position, &self.source.content) {
            (Position::Line(number), Content::Text(text)) => (text.line(number).map(Cow::from), number),
            (Position::Screen(number), Content::Screens(screens)) => match screens.screen(number) {
                Some(screen) if screen.error.is_none() => (Some(screen.text().into()), screen.origins[0].0),
                _ => (None, 0),
            },
            _ => (None, 0),
        };
        let Some(text) = text else { return false };
        self.buffer.clear();
        self.buffer.extend_from_slice(&text);
        self.place = Place { line, column: 0, length: 0, ..self.place };
        (self.position, self.offset) = (position, 0);
        true
    }

    /// Puts a line from the console in the place of the buffer's text, unless it is longer than a screen.
    pub fn replace_buffer(&mut self, text: &[u8]) -> bool {
        let fits = text.len() <= 16 * LINE_LENGTH;
        if fits {
            (self.buffer, self.offset) = (text.to_vec(), 0);
        }
        fits
    }

    /// Moves on to the next line or screen: `REFILL`.
    pub fn refill(&mut self) -> bool {
        match self.position {
            _ if self.ended => false,
            Position::Line(number) => self.seek(Position::Line(number + 1)),
            Position::Screen(number) => self.seek(Position::Screen(number + 1)),
            Position::Evaluated => false,
        }
    }

    /// Moves on where running off the buffer's end does so: in a text file alone.
    pub fn next_line(&mut self) -> bool {
        matches!(self.position, Position::Line(_)) && self.refill()
    }

    /// Leaves the rest of the source unread: `;S`.
    pub fn end(&mut self) {
        (self.ended, self.offset) = (true, self.buffer.len());
    }

    /// Skips the rest of the line, which in a screen is a line of 64 columns: `\`.
    pub fn skip_line(&mut self) {
        self.offset = match self.position {
            // The backslash and the blank after it have been parsed, and may have ended the line.
            Position::Screen(_) => (self.offset.saturating_sub(2) / LINE_LENGTH + 1) * LINE_LENGTH,
            _ => self.buffer.len(),
        };
    }

    /// Parses up to `delimiter`; a space stands for any control character too. Also tells whether
    /// the delimiter was there.
    pub fn parse(&mut self, delimiter: u8) -> (Range<usize>, bool) {
        let start = self.offset.min(self.buffer.len());
        let length = self.buffer[start..].iter().position(|&byte| delimits(delimiter, byte));
        let end = length.map_or(self.buffer.len(), |length| start + length);
        self.offset = end + usize::from(length.is_some());
        (start..end, length.is_some())
    }

    /// Skips leading delimiters, then parses. The range is empty at the end of the buffer.
    pub fn parse_word(&mut self, delimiter: u8) -> Range<usize> {
        while self.buffer.get(self.offset).is_some_and(|&byte| delimits(delimiter, byte)) {
            self.offset += 1;
        }
        let (range, _) = self.parse(delimiter);
        if !range.is_empty() {
            self.mark(&range);
        }
        range
    }

    fn mark(&mut self, range: &Range<usize>) {
        let (line, column) = match self.position {
            Position::Line(number) => (number, range.start),
            Position::Screen(number) => {
                let Content::Screens(screens) = &self.source.content else { return };
                let (line, offset) =
                    screens.screen(number).map_or((0, 0), |screen| screen.origins[range.start / LINE_LENGTH]);
                (line, offset as usize + range.start % LINE_LENGTH)
            }
            Position::Evaluated => return,
        };
        self.place = Place { line, column: column as u32, length: range.len() as u32, ..self.place };
    }

    /// The two halves of the word before the parse area, if it runs from one line of a screen into the next.
    pub fn joined(&self, length: usize) -> Option<(&[u8], &[u8])> {
        let before = self.buffer.get(..self.offset)?;
        let end = before.iter().rposition(|&byte| !delimits(b' ', byte))? + 1;
        let start = end.checked_sub(length).filter(|_| matches!(self.position, Position::Screen(_)))?;
        before[start..end]
            .split_at_checked(LINE_LENGTH - start % LINE_LENGTH)
            .filter(|(_, second)| !second.is_empty())
    }

    /// The whole buffer: `SOURCE`.
    pub fn buffer(&self) -> &[u8] {
        &self.buffer
    }

    /// What the buffer holds.
    pub fn position(&self) -> Position {
        self.position
    }

    /// The word that was parsed last.
    pub fn place(&self) -> Place {
        self.place
    }

    /// Whether the first word that is no comment is `NEW-KERNEL`.
    pub fn begins_kernel(mut self) -> bool {
        loop {
            let range = self.parse_word(b' ');
            match &self.buffer()[range] {
                b"" => {
                    if !self.next_line() {
                        return false;
                    }
                }
                b"\\" => self.skip_line(),
                b"(" => while !self.parse(b')').1 && self.next_line() {},
                word => return word.eq_ignore_ascii_case(b"NEW-KERNEL"),
            }
        }
    }
}

fn delimits(delimiter: u8, byte: u8) -> bool {
    byte == delimiter || (delimiter == b' ' && byte < b' ')
}

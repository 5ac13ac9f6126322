//! Errors and warnings as the user reads them.

use std::fmt;

use crate::Place;

/// How many characters of a line are shown on each side of the marked word, and of the word itself.
const SHOWN: usize = 60;

/// Text from a source, made safe and short enough for a terminal.
pub fn printable(bytes: &[u8]) -> String {
    let mut text = visible(&bytes[..bytes.len().min(4 * SHOWN + 4)]);
    if let Some((cut, _)) = text.char_indices().nth(SHOWN) {
        text.replace_range(cut.., "...");
    }
    text
}

/// Reads UTF-8, or Latin-1 where it is not that.
pub(crate) fn characters(bytes: &[u8]) -> impl Iterator<Item = char> {
    bytes
        .utf8_chunks()
        .flat_map(|chunk| chunk.valid().chars().chain(chunk.invalid().iter().map(|&byte| char::from(byte))))
}

/// Text from a source, with no control character left in it.
pub fn visible(bytes: &[u8]) -> String {
    characters(bytes)
        .map(|character| match character {
            '\t' | '\0' | '\x0c' => ' ',
            _ if character.is_control() => '\u{fffd}',
            _ => character,
        })
        .collect()
}

/// The candidate that `name` is most likely a misspelling of.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let name = name.to_ascii_uppercase();
    let allowed = if name.len() <= 4 { 1 } else { 2 };
    candidates
        .into_iter()
        .filter(|candidate| candidate.len().abs_diff(name.len()) <= allowed)
        .map(|candidate| (strsim::osa_distance(&name, &candidate.to_ascii_uppercase()), candidate))
        .filter(|&(distance, _)| distance <= allowed && distance < name.len())
        .min_by_key(|&(distance, candidate)| {
            let strange =
                candidate.chars().filter(|letter| !name.contains(letter.to_ascii_uppercase())).count();
            (distance, strange, candidate.len().abs_diff(name.len()), candidate)
        })
        .map(|(_, candidate)| candidate)
}

/// A place in a source with the text around it. It displays as `file:line:column`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Excerpt {
    /// The source's name.
    pub file: String,
    /// Counted from 1.
    pub line: u32,
    /// Counted from 1, in characters.
    pub column: u32,
    /// The screen and the line in it, both counted from 0 as Forth editors do.
    pub screen: Option<(u32, u32)>,
    before: String,
    marked: String,
    after: String,
}

impl Excerpt {
    pub(crate) fn new(file: &str, screen: Option<(u32, u32)>, line: &[u8], place: Place) -> Self {
        let (before, rest) = line.split_at(line.len().min(place.column as usize));
        let (marked, after) = rest.split_at(rest.len().min(place.length as usize));
        let mut before = visible(before);
        let column = before.chars().count() as u32 + 1;
        if let Some((cut, _)) = before.char_indices().nth_back(SHOWN + 4) {
            before.replace_range(..cut, "...");
        }
        let (file, line) = (visible(file.as_bytes()), place.line + 1);
        let (marked, after) = (printable(marked), printable(after.trim_ascii_end()));
        Self { file, line, column, screen, before, marked, after }
    }
}

impl fmt::Display for Excerpt {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}:{}:{}", self.file, self.line, self.column)?;
        if let Some((screen, line)) = self.screen {
            write!(out, " (screen {screen}, line {line})")?;
        }
        Ok(())
    }
}

/// Whether a diagnostic stops the work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// It does.
    Error,
    /// It does not.
    Warning,
}

/// An error or a warning about a source.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// Error or warning.
    pub severity: Severity,
    /// What is wrong.
    pub message: String,
    /// Where, if the fault has a place.
    pub place: Option<Excerpt>,
    /// How the place was reached: calls and includes, innermost first.
    pub notes: Vec<String>,
    /// A likely fix.
    pub help: Option<String>,
}

impl Diagnostic {
    /// Whether it is no mere warning.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let severity = if self.severity == Severity::Error { "error" } else { "warning" };
        match &self.place {
            None => write!(out, "{severity}: {}", self.message)?,
            Some(place) => {
                writeln!(out, "{place}: {severity}: {}", self.message)?;
                writeln!(out, "    {}{}{}", place.before, place.marked, place.after)?;
                let indent = " ".repeat(place.before.chars().count());
                write!(out, "    {indent}{}", "^".repeat(place.marked.chars().count().max(1)))?;
            }
        }
        for note in &self.notes {
            write!(out, "\n  {note}")?;
        }
        if let Some(help) = &self.help {
            write!(out, "\n  help: {help}")?;
        }
        Ok(())
    }
}

impl std::error::Error for Diagnostic {}

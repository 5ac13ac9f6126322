//! Screens of 16 lines of 64 columns: from a raw block file, or from a listing of one.

use std::collections::BTreeMap;

use crate::Text;
use crate::text::{END_OF_TEXT, has_parity};

/// The characters in a screen.
pub const SCREEN_SIZE: usize = 1024;
/// The characters in one of a screen's 16 lines.
pub const LINE_LENGTH: usize = 64;
pub(crate) const LINES: usize = SCREEN_SIZE / LINE_LENGTH;
const SECTOR: usize = 128;
/// What formatting leaves on a floppy disk.
const FORMAT_FILL: u8 = 0xE5;

/// Something wrong with a listing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Flaw {
    /// The line of the file, counted from 0.
    pub line: u32,
    /// The offset in that line.
    pub column: u32,
    /// What is wrong.
    pub message: String,
}

/// One screen.
#[derive(Clone, Debug, Default)]
pub struct Screen {
    /// As a block file holds it.
    pub bytes: Vec<u8>,
    /// For each of its lines, the line of the file and the offset in that where its text begins.
    pub(crate) origins: [(u32, u32); LINES],
    /// Why it cannot be used.
    pub error: Option<Flaw>,
    /// Lines within it that were left out.
    pub warnings: Vec<Flaw>,
}

impl Screen {
    /// As it is loaded: without parity, and with blanks for NULs, fill and control-Z.
    pub fn text(&self) -> Vec<u8> {
        let mut text = self.bytes.clone();
        for sector in text.chunks_mut(SECTOR).filter(|sector| sector.iter().all(|&byte| byte == FORMAT_FILL))
        {
            sector.fill(0);
        }
        let mask = if has_parity(&text) { 0x7F } else { 0xFF };
        text.into_iter()
            .map(|byte| if matches!(byte & mask, 0 | END_OF_TEXT) { b' ' } else { byte & mask })
            .collect()
    }
}

/// The screens of a file. A listing need not have them all.
#[derive(Debug, Default)]
pub struct Screens {
    pub(crate) screens: BTreeMap<u32, Screen>,
    /// The text of a listing.
    pub(crate) listing: Option<Text>,
    /// The lines of a listing that hold text and belong to no screen, such as page footers.
    pub outside: Vec<u32>,
}

fn is_line_end(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

fn before_end_of_text(bytes: &[u8]) -> &[u8] {
    bytes.split(|&byte| byte == END_OF_TEXT).next().unwrap_or_default()
}

/// Whether these 1,024 bytes are lines that are padded with blanks, and not ended.
fn is_padded(screen: &[u8]) -> bool {
    let text = Screen { bytes: screen.to_vec(), ..Screen::default() }.text();
    let padded = text.chunks(LINE_LENGTH).filter(|line| line.ends_with(b"  ")).count();
    padded >= LINES / 4 && !text.iter().any(is_line_end) && screen.iter().any(|&byte| byte != 0)
}

impl Screens {
    /// Takes a raw block file. A short last screen ends at any control-Z, and is filled with spaces.
    pub fn raw(bytes: &[u8]) -> Self {
        let mut screens = Self::default();
        for (number, mut bytes) in (0..).zip(bytes.chunks(SCREEN_SIZE)) {
            if bytes.len() < SCREEN_SIZE {
                bytes = before_end_of_text(bytes);
            }
            if bytes.is_empty() {
                continue;
            }
            let blank = if has_parity(bytes) { b' ' | 0x80 } else { b' ' };
            let mut bytes = bytes.to_vec();
            bytes.resize(SCREEN_SIZE, blank);
            let origins = std::array::from_fn(|line| (number * LINES as u32 + line as u32, 0));
            screens.screens.insert(number, Screen { bytes, origins, ..Screen::default() });
        }
        screens
    }

    /// Whether a file is a raw block file. `named` tells whether its name is that of one.
    pub(crate) fn is_raw(bytes: &[u8], named: bool) -> bool {
        let text = before_end_of_text(bytes);
        let has_lines = text.iter().any(is_line_end);
        let is_whole = bytes.len().is_multiple_of(SCREEN_SIZE);
        let padded: Vec<bool> = bytes.chunks_exact(SCREEN_SIZE).map(is_padded).collect();
        let padded_count = padded.iter().filter(|&&padded| padded).count();
        if named {
            // The name decides, unless the file is plainly a listing.
            let ends_lines_in_place =
                bytes.chunks(LINE_LENGTH).all(|line| line.last().is_some_and(is_line_end));
            let is_no_text = text.len() < bytes.len() || bytes.contains(&0);
            return padded_count > 0 || !has_lines || (is_whole && (ends_lines_in_place || is_no_text));
        }
        // What follows the control-Z of a CP/M text may be anything, old screens too.
        let is_short_text =
            has_lines && text.len() < SCREEN_SIZE && text.iter().all(|byte| (b'\t'..0x7F).contains(byte));
        let is_one_line = !bytes.iter().any(|byte| is_line_end(byte) || *byte == 0)
            && is_whole
            && bytes.len() > SCREEN_SIZE
            && padded_count > 0;
        let is_mostly_padded = 2 * padded_count >= padded.len().max(1);
        let is_disk_with_load_screen = padded.get(1) == Some(&true) && bytes.len().is_multiple_of(SECTOR);
        !is_short_text && (is_one_line || is_mostly_padded || is_disk_with_load_screen)
    }

    /// Whether they come from a listing.
    pub fn is_listing(&self) -> bool {
        self.listing.is_some()
    }

    /// Every screen, with its number.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (u32, &Screen)> {
        self.screens.iter().map(|(&number, screen)| (number, screen))
    }

    /// One screen.
    pub fn screen(&self, number: u32) -> Option<&Screen> {
        self.screens.get(&number)
    }

    /// The screen and the line in it that a line of the file is.
    pub(crate) fn locate(&self, line: u32) -> Option<(u32, u32)> {
        if self.listing.is_none() {
            return Some((line / LINES as u32, line % LINES as u32));
        }
        self.iter().find_map(|(number, screen)| {
            Some((number, screen.origins.iter().position(|&(known, _)| known == line)? as u32))
        })
    }

    /// A line of the file.
    pub(crate) fn line(&self, number: u32) -> Option<Vec<u8>> {
        match &self.listing {
            Some(text) => text.line(number).map(<[u8]>::to_vec),
            None => {
                let text = self.screen(number / LINES as u32)?.text();
                text.chunks(LINE_LENGTH).nth(number as usize % LINES).map(<[u8]>::to_vec)
            }
        }
    }
}

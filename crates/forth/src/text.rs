//! A text file as lines.

use std::ops::Range;

pub(crate) const END_OF_TEXT: u8 = 0x1A;
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();

/// The lines of a text file, without their endings.
#[derive(Clone, Debug)]
pub struct Text {
    bytes: Vec<u8>,
    lines: Vec<Range<u32>>,
}

/// The same text in UTF-8, if it is in UTF-16. With no mark, every other byte of its start must be zero.
pub(crate) fn from_utf16(bytes: &[u8]) -> Option<Vec<u8>> {
    let (pairs, _) = bytes.as_chunks();
    let is_marked = |read: fn([u8; 2]) -> u16| {
        let start = || pairs.iter().take(32).map(|&pair| read(pair));
        start().next() == Some(0xFEFF) || (pairs.len() > 1 && start().all(|unit| (1..0x100).contains(&unit)))
    };
    let read = [u16::from_le_bytes, u16::from_be_bytes].into_iter().find(|&read| is_marked(read))?;
    let characters = char::decode_utf16(pairs.iter().map(|&pair| read(pair)));
    Some(
        characters
            .map(|character| character.unwrap_or(char::REPLACEMENT_CHARACTER))
            .collect::<String>()
            .into_bytes(),
    )
}

/// Whether bit 7 of every byte is an even parity bit, and some blank shows it.
pub(crate) fn has_parity(bytes: &[u8]) -> bool {
    bytes.contains(&(b' ' | 0x80)) && bytes.iter().all(|byte| byte.count_ones().is_multiple_of(2))
}

impl Text {
    /// Splits a file at LF, CR LF or CR. It drops a byte-order mark, parity, the NULs that RT-11
    /// pads with, and all that follows CP/M's control-Z.
    pub fn new(mut bytes: Vec<u8>) -> Self {
        if has_parity(&bytes) {
            bytes.iter_mut().for_each(|byte| *byte &= 0x7F);
        }
        bytes.truncate(bytes.iter().position(|&byte| byte == END_OF_TEXT).unwrap_or(bytes.len()));
        bytes.retain(|&byte| byte != 0);
        let mut lines = Vec::new();
        let mut start = 0;
        while start < bytes.len() {
            // Files that were joined have a mark at the start of each.
            if bytes[start..].starts_with(BYTE_ORDER_MARK) {
                start += BYTE_ORDER_MARK.len();
            }
            let rest = &bytes[start..];
            let length = rest.iter().position(|&byte| byte == b'\n' || byte == b'\r').unwrap_or(rest.len());
            lines.push(start as u32..(start + length) as u32);
            start += length + if rest[length..].starts_with(b"\r\n") { 2 } else { 1 };
        }
        Self { bytes, lines }
    }

    /// A line, counting from 0.
    pub fn line(&self, number: u32) -> Option<&[u8]> {
        let range = self.lines.get(number as usize)?;
        Some(&self.bytes[range.start as usize..range.end as usize])
    }

    /// Every line.
    pub fn lines(&self) -> impl ExactSizeIterator<Item = &[u8]> + Clone {
        (0..self.lines.len() as u32).map(|number| self.line(number).unwrap_or_default())
    }
}

/// Names the first character in some text that a web page or a word processor puts for a plain one.
pub fn typographic(bytes: &[u8]) -> Option<&'static str> {
    let name = |character| match character {
        '\u{a0}' | '\u{202f}' => Some("a no-break space"),
        '\u{2018}' | '\u{2019}' | '\u{201c}'..='\u{201e}' | '\u{91}'..='\u{94}' => {
            Some("a typographic quote")
        }
        '\u{2010}'..='\u{2015}' | '\u{2212}' | '\u{96}' | '\u{97}' => Some("a typographic dash"),
        '\u{2000}'..='\u{200d}' | '\u{feff}' => Some("an invisible or typographic space"),
        _ => None,
    };
    crate::diagnostic::characters(bytes).find_map(name)
}

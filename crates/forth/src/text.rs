//! A text file as lines.

use std::ops::Range;

/// The lines of a text file, without their endings.
#[derive(Debug)]
pub struct Text {
    bytes: Vec<u8>,
    lines: Vec<Range<u32>>,
}

impl Text {
    /// Splits a file at LF, CR LF or CR.
    pub fn new(bytes: Vec<u8>) -> Self {
        let mut lines = Vec::new();
        let mut start = 0;
        while start < bytes.len() {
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
}

//! What the bytes from a terminal's keyboard mean while a line is being edited.

use std::collections::VecDeque;

pub const ESCAPE: u8 = 0x1B;
pub const RUBOUT: u8 = 0x7F;

pub const fn control(letter: u8) -> u8 {
    letter & 0x1F
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Character(u8),
    Return,
    Left,
    Right,
    WordLeft,
    WordRight,
    Home,
    End,
    Older,
    Newer,
    /// The next older line that holds what has been typed.
    Search,
    Rubout,
    Delete,
    CutWord,
    CutToStart,
    CutToEnd,
    Paste,
    Transpose,
    Cancel,
    Other,
}

/// How many bytes the first key has, unless they have not all come.
pub fn length(bytes: &VecDeque<u8>) -> Option<usize> {
    match (*bytes.front()?, bytes.get(1)) {
        (ESCAPE, Some(b'[' | b'O')) => {
            let parameters = bytes.iter().skip(2).position(|byte| !(b' '..b'@').contains(byte))?;
            Some(2 + parameters + usize::from(bytes[2 + parameters] >= b'@'))
        }
        (ESCAPE, Some(b'b' | b'f' | &RUBOUT)) => Some(2),
        (ESCAPE, None) => None,
        (0xC0.., _) => Some(1 + bytes.iter().skip(1).take_while(|&byte| byte & 0xC0 == 0x80).count()),
        _ => Some(1),
    }
}

/// The keys are those of readline. The target has only ASCII, so any other letter is a question mark.
pub fn meaning(bytes: &[u8]) -> Key {
    match bytes {
        [b'\r' | b'\n'] => Key::Return,
        [b'\t'] => Key::Character(b' '),
        [RUBOUT] => Key::Rubout,
        &[byte @ b' '..RUBOUT] => Key::Character(byte),
        [0x80..=0xFF, ..] => Key::Character(b'?'),
        [ESCAPE, b'b'] => Key::WordLeft,
        [ESCAPE, b'f'] => Key::WordRight,
        [ESCAPE, RUBOUT] => Key::CutWord,
        [ESCAPE, _, sequence @ ..] => match sequence {
            b"A" => Key::Older,
            b"B" => Key::Newer,
            b"C" => Key::Right,
            b"D" => Key::Left,
            b"1;5C" | b"1;3C" => Key::WordRight,
            b"1;5D" | b"1;3D" => Key::WordLeft,
            b"H" | b"1~" | b"7~" => Key::Home,
            b"F" | b"4~" | b"8~" => Key::End,
            b"3~" => Key::Delete,
            _ => Key::Other,
        },
        [byte] => match byte | b'@' {
            b'A' => Key::Home,
            b'B' => Key::Left,
            b'C' => Key::Cancel,
            b'D' => Key::Delete,
            b'E' => Key::End,
            b'F' => Key::Right,
            b'H' => Key::Rubout,
            b'K' => Key::CutToEnd,
            b'N' => Key::Newer,
            b'P' => Key::Older,
            b'R' => Key::Search,
            b'T' => Key::Transpose,
            b'U' => Key::CutToStart,
            b'W' => Key::CutWord,
            b'Y' => Key::Paste,
            _ => Key::Other,
        },
        _ => Key::Other,
    }
}

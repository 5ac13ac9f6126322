//! A file of 1,024-byte screens.

/// The characters in a screen.
pub const SCREEN_SIZE: usize = 1024;
/// The characters in one of a screen's 16 lines.
pub const LINE_LENGTH: usize = 64;

/// The screens of a block file.
#[derive(Debug)]
pub struct Screens {
    bytes: Vec<u8>,
}

impl Screens {
    /// Takes a raw block file. A short last screen is filled with spaces.
    pub fn new(mut bytes: Vec<u8>) -> Self {
        bytes.resize(bytes.len().next_multiple_of(SCREEN_SIZE), b' ');
        Self { bytes }
    }

    /// Whether a file with this name and content is a block file.
    pub fn recognize(name: &str, bytes: &[u8]) -> bool {
        let extension = name.rsplit_once('.').map(|(_, extension)| extension.to_ascii_lowercase());
        let has_lines = bytes.iter().any(|&byte| byte == b'\n' || byte == b'\r');
        matches!(extension.as_deref(), Some("blk" | "fb" | "scr"))
            || (!has_lines && !bytes.is_empty() && bytes.len().is_multiple_of(SCREEN_SIZE))
    }

    /// How many screens there are.
    pub fn count(&self) -> u32 {
        (self.bytes.len() / SCREEN_SIZE) as u32
    }

    /// A screen, counting from 0.
    pub fn screen(&self, number: u32) -> Option<&[u8]> {
        self.bytes.chunks(SCREEN_SIZE).nth(number as usize)
    }
}

//! What passes between a machine and the world outside it.

use std::collections::VecDeque;

/// The file that a kernel keeps its blocks in unless it is told another. It is the RK05's pack too.
pub const BLOCK_FILE: &str = "FORTH.BLK";

/// The file in the drive that a machine [boots from](crate::boot_medium).
pub const BOOT_MEDIUM: &str = "the boot medium";

/// The files that a program may use, by names such as `FORTH.BLK`. `None` is a refusal or a failure.
pub trait Files {
    /// The size of a file in bytes.
    fn size(&mut self, name: &str) -> Option<u64>;
    /// Makes a file, or empties it.
    fn create(&mut self, name: &str) -> Option<()>;
    /// Reads, and tells how much there was before the end of the file.
    fn read(&mut self, name: &str, offset: u64, buffer: &mut [u8]) -> Option<usize>;
    /// Writes. The change need not last until it is committed.
    fn write(&mut self, name: &str, offset: u64, bytes: &[u8]) -> Option<()>;
    /// Makes all that was written last.
    fn commit(&mut self) -> Option<()>;
    /// Whether a file of this name may be made, changed or deleted.
    fn is_writable(&mut self, _name: &str) -> bool {
        true
    }
    /// The names of the files that there are, for a program that uses wildcards.
    fn names(&mut self) -> Vec<String> {
        Vec::new()
    }
    /// Deletes a file.
    fn delete(&mut self, _name: &str) -> Option<()> {
        None
    }
    /// Renames a file, in the place of any that has the new name.
    fn rename(&mut self, _old: &str, _new: &str) -> Option<()> {
        None
    }
}

/// Something on a bare machine's console line that answers some of what it prints.
pub trait Listener {
    /// Takes a byte, and adds to `shown` what is to be shown. A reply goes ahead of all that is typed.
    fn hear(&mut self, byte: u8, shown: &mut Vec<u8>, files: Option<&mut dyn Files>) -> Option<Vec<u8>>;
    /// Gives back what it has held and not shown.
    fn release(&mut self) -> Vec<u8>;
}

/// The far end of a machine's console line, and its disk. A byte stays in `input` until the
/// program takes it.
#[derive(Default)]
pub struct Io {
    /// Typed, and not yet read.
    pub input: VecDeque<u8>,
    /// Printed, and not yet taken by the caller.
    pub output: Vec<u8>,
    /// With none, every file is missing.
    pub files: Option<Box<dyn Files>>,
    /// It hears what is printed before that reaches `output`.
    pub listener: Option<Box<dyn Listener>>,
}

impl Io {
    /// Takes the next line that has been typed if it is DEC's command `REENTER`, which may be cut to three
    /// letters, and shows it at a monitor's prompt.
    pub(crate) fn take_reenter(&mut self) -> bool {
        let typed = &mut self.input;
        let Some(end) = typed.iter().position(|key| matches!(key, b'\r' | b'\n')) else { return false };
        let command = typed.make_contiguous()[..end].trim_ascii().to_ascii_uppercase();
        let is_reenter = command.len() >= 3 && b"REENTER".starts_with(&command);
        if is_reenter {
            let ends_with_both = typed[end] == b'\r' && typed.get(end + 1) == Some(&b'\n');
            typed.drain(..=end + usize::from(ends_with_both));
            self.output.extend(b"\r\n.REENTER\r\n");
        }
        is_reenter
    }

    pub(crate) fn print(&mut self, byte: u8) {
        let Some(listener) = &mut self.listener else { return self.output.push(byte) };
        let files = self.files.as_mut().map(|files| &mut **files as &mut dyn Files);
        let reply = listener.hear(byte, &mut self.output, files).unwrap_or_default();
        reply.into_iter().rev().for_each(|byte| self.input.push_front(byte));
    }
}

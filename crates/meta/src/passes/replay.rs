//! The user's terminal, as the passes of one build share it.

use crate::base::Terminal;

/// Shows what one pass prints, and plays to each pass what the earlier ones read.
///
/// A pass may be given up for want of a library, and the next may print other addresses. So what is
/// printed is held until the build ends, or until the user has to answer it.
pub(super) struct Replay<'a> {
    terminal: &'a mut dyn Terminal,
    is_live: bool,
    held: Vec<u8>,
    /// The answer to each read.
    typed: Vec<Option<u8>>,
    replayed: usize,
}

impl<'a> Replay<'a> {
    pub fn new(terminal: &'a mut dyn Terminal) -> Self {
        Self { terminal, is_live: true, held: Vec::new(), typed: Vec::new(), replayed: 0 }
    }

    /// The next pass repeats the last, and is silent.
    pub fn begin_again(&mut self) {
        (self.is_live, self.replayed) = (false, 0);
    }

    /// The next pass takes the place of all that went before.
    pub fn start_over(&mut self) {
        (self.is_live, self.replayed) = (true, 0);
        self.held.clear();
    }

    fn show_held(&mut self) {
        if !self.held.is_empty() {
            self.terminal.write(&std::mem::take(&mut self.held));
        }
    }
}

impl Drop for Replay<'_> {
    fn drop(&mut self) {
        self.show_held();
    }
}

impl Terminal for Replay<'_> {
    fn write(&mut self, bytes: &[u8]) {
        // What came before the last key was shown when that was read.
        if self.is_live && self.replayed == self.typed.len() {
            self.held.extend_from_slice(bytes);
        }
    }

    fn read(&mut self) -> Option<u8> {
        if self.is_live && self.replayed == self.typed.len() {
            self.show_held();
            self.typed.push(self.terminal.read());
        }
        let answer = *self.typed.get(self.replayed)?;
        self.replayed += 1;
        answer
    }
}

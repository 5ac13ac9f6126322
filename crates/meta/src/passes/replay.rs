//! The user's terminal, as the passes of one build share it.

use crate::base::Terminal;

/// Lets the first pass talk to the user, and plays what it read to the later ones.
pub(super) struct Replay<'a> {
    terminal: &'a mut dyn Terminal,
    is_live: bool,
    typed: Vec<u8>,
    replayed: usize,
}

impl<'a> Replay<'a> {
    pub fn new(terminal: &'a mut dyn Terminal) -> Self {
        Self { terminal, is_live: true, typed: Vec::new(), replayed: 0 }
    }

    pub fn begin_again(&mut self) {
        (self.is_live, self.replayed) = (false, 0);
    }
}

impl Terminal for Replay<'_> {
    fn write(&mut self, bytes: &[u8]) {
        if self.is_live {
            self.terminal.write(bytes);
        }
    }

    fn read(&mut self) -> Option<u8> {
        if self.is_live {
            self.typed.extend(self.terminal.read());
        }
        let byte = self.typed.get(self.replayed).copied();
        self.replayed += usize::from(byte.is_some());
        byte
    }
}

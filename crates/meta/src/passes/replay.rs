//! The user's terminal, as the passes of one build share it.

use crate::base::Terminal;

/// Plays what one pass read to the later ones, and holds back what each prints, so that the user sees
/// only the output of the pass whose image is written. What comes before a question cannot wait.
pub(super) struct Replay<'a> {
    terminal: &'a mut dyn Terminal,
    /// Every answer so far. `None` is the end of the input.
    typed: Vec<Option<u8>>,
    replayed: usize,
    held: Vec<u8>,
}

impl<'a> Replay<'a> {
    pub fn new(terminal: &'a mut dyn Terminal) -> Self {
        Self { terminal, typed: Vec::new(), replayed: 0, held: Vec::new() }
    }

    /// Gives what the pass has printed and the user has not seen.
    pub fn end_pass(&mut self) -> Vec<u8> {
        self.replayed = 0;
        std::mem::take(&mut self.held)
    }

    pub fn show(&mut self, output: &[u8]) {
        if !output.is_empty() {
            self.terminal.write(output);
        }
    }
}

impl Terminal for Replay<'_> {
    fn write(&mut self, bytes: &[u8]) {
        self.held.extend(bytes);
    }

    fn read(&mut self) -> Option<u8> {
        let question = std::mem::take(&mut self.held);
        if self.replayed == self.typed.len() {
            self.show(&question);
            self.typed.push(self.terminal.read());
        }
        self.replayed += 1;
        self.typed[self.replayed - 1]
    }
}

#[cfg(test)]
mod tests {
    use super::{Replay, Terminal};

    /// Shows each key that it gives among what it is shown.
    #[derive(Default)]
    struct Transcript(Vec<u8>);

    impl Terminal for Transcript {
        fn write(&mut self, bytes: &[u8]) {
            self.0.extend(bytes);
        }

        fn read(&mut self) -> Option<u8> {
            self.0.push(b'y');
            Some(b'y')
        }
    }

    #[test]
    fn a_question_is_asked_once_and_the_rest_comes_from_the_last_pass() {
        let mut transcript = Transcript::default();
        let mut replay = Replay::new(&mut transcript);
        let outputs = [&b" first"[..], b" last"].map(|rest| {
            replay.write(b"sure? ");
            assert_eq!(replay.read(), Some(b'y'));
            replay.write(rest);
            replay.end_pass()
        });
        replay.show(&outputs[1]);
        assert_eq!(transcript.0, b"sure? y last");
    }
}

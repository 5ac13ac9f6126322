//! Standard input and output, as the console of a build and then of a machine.

use std::collections::VecDeque;
use std::io::{self, IsTerminal, Read, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result};
use crossterm::terminal;
use forthmeta_meta::Terminal;

/// Control-], as in telnet.
pub const ESCAPE_KEY: u8 = 0x1D;

/// Standard input, read by a thread so that it can be looked at without waiting.
#[derive(Default)]
pub struct Keyboard {
    chunks: Option<Receiver<Vec<u8>>>,
    unread: VecDeque<u8>,
    ended: bool,
}

fn read_in_background() -> Receiver<Vec<u8>> {
    let (sender, receiver) = mpsc::sync_channel(4);
    thread::spawn(move || {
        let mut buffer = vec![0; 1 << 16];
        loop {
            match io::stdin().read(&mut buffer) {
                Ok(count @ 1..) if sender.send(buffer[..count].to_vec()).is_ok() => {}
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                _ => return,
            }
        }
    });
    receiver
}

impl Keyboard {
    fn fill(&mut self, patience: Duration) {
        if self.unread.is_empty() && !self.ended {
            match self.chunks.get_or_insert_with(read_in_background).recv_timeout(patience) {
                Ok(chunk) => self.unread = chunk.into(),
                Err(error) => self.ended = error == RecvTimeoutError::Disconnected,
            }
        }
    }

    /// What has been typed, waiting at most so long for there to be something.
    pub fn take(&mut self, patience: Duration) -> VecDeque<u8> {
        self.fill(patience);
        std::mem::take(&mut self.unread)
    }

    /// Whether `take` has met the end of the input.
    pub fn ended(&self) -> bool {
        self.ended
    }
}

impl Terminal for Keyboard {
    /// The image does not depend on whether anybody reads what its source prints.
    fn write(&mut self, bytes: &[u8]) {
        let _ = io::stdout().write_all(bytes);
    }

    fn read(&mut self) -> Option<u8> {
        let _ = io::stdout().flush();
        self.fill(Duration::MAX);
        self.unread.pop_front()
    }
}

/// While this lives, the terminal passes on every key at once and echoes none.
pub struct RawMode {
    signalled: Arc<AtomicBool>,
}

impl RawMode {
    /// `None` if standard input is no terminal.
    pub fn enter() -> Result<Option<Self>> {
        if !io::stdin().is_terminal() {
            return Ok(None);
        }
        let signalled = Arc::new(AtomicBool::new(false));
        for &signal in signal_hook::consts::TERM_SIGNALS {
            signal_hook::flag::register(signal, signalled.clone())?;
        }
        terminal::enable_raw_mode().context("cannot set up the terminal")?;
        Ok(Some(Self { signalled }))
    }

    /// Whether a signal has asked the process to end. It must do so by dropping this.
    pub fn signalled(&self) -> bool {
        self.signalled.load(Ordering::Relaxed)
    }
}

impl Drop for RawMode {
    fn drop(&mut self) {
        let _ = terminal::disable_raw_mode();
    }
}

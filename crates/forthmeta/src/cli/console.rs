//! Standard input and output, as the console of a build and then of a machine.

use std::collections::VecDeque;
use std::io::{self, Read, Write};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result};
use crossterm::terminal;
use forthmeta_meta::Terminal;
use signal_hook::consts::{SIGINT, TERM_SIGNALS};
use signal_hook::flag;

/// Control-], as in telnet.
pub const ESCAPE_KEY: u8 = 0x1D;
/// Control-B.
pub const BREAK_KEY: u8 = 2;
/// Control-C.
pub const INTERRUPT_KEY: u8 = 3;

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

    /// Has keys that were just taken read again.
    pub fn put_back(&mut self, mut keys: VecDeque<u8>) {
        keys.append(&mut self.unread);
        self.unread = keys;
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

/// Holds back the signals that end the process while the terminal is raw, so that it can be set right first.
pub struct Signals {
    has_come: Arc<AtomicBool>,
    is_cooked: Arc<AtomicBool>,
}

impl Signals {
    /// Without `with_interrupt`, SIGINT is left to the caller.
    pub fn watch(with_interrupt: bool) -> Result<Self> {
        let signals = Self { has_come: Arc::default(), is_cooked: Arc::new(true.into()) };
        for &signal in TERM_SIGNALS.iter().filter(|&&signal| with_interrupt || signal != SIGINT) {
            flag::register_conditional_default(signal, signals.is_cooked.clone())?;
            flag::register(signal, signals.has_come.clone())?;
        }
        Ok(signals)
    }

    pub fn raw_mode(&self) -> Result<RawMode<'_>> {
        self.is_cooked.store(false, Ordering::SeqCst);
        let raw = RawMode(self);
        terminal::enable_raw_mode().context("cannot set up the terminal")?;
        Ok(raw)
    }
}

/// While this lives, the terminal passes on every key at once and echoes none.
pub struct RawMode<'a>(&'a Signals);

impl RawMode<'_> {
    /// Whether a signal has asked the process to end. It must do so by dropping this.
    pub fn signalled(&self) -> bool {
        self.0.has_come.load(Ordering::Relaxed)
    }
}

impl Drop for RawMode<'_> {
    fn drop(&mut self) {
        let _ = terminal::disable_raw_mode();
        self.0.is_cooked.store(true, Ordering::SeqCst);
    }
}

/// Says something of the host's own on a terminal that is raw, on lines of its own.
pub fn remark(text: &str) {
    let _ = write!(io::stderr(), "\r\n{}\r\n", text.replace('\n', "\r\n"));
}

//! Runs a machine with its console joined to something, until the program ends.

use std::collections::VecDeque;
use std::ops::ControlFlow;
use std::time::Duration;

use anyhow::{Result, bail};
use forthmeta_emu::{BLOCK_FILE, BOOT_MEDIUM, Crash, Files, Io, Machine, Stop, Waiting};

use crate::observe::View;

/// Instructions between looks at the world outside.
const SLICE: u64 = 1 << 20;
/// How long a pipe gets to deliver more before the program is told that there is no key. Input that
/// is all there thus gives the same instruction count every time.
const PIPE_PATIENCE: Duration = Duration::from_millis(100);
/// A program that waits for a key is slowed to about its real speed: a nap after so many looks.
const LOOKS_TO_A_NAP: u64 = 100;
const NAP: Duration = Duration::from_millis(16);

/// How a run ended.
#[derive(Debug, PartialEq, Eq)]
pub enum End {
    /// The program halted or waits for input that will not come, or the user left.
    Finished,
    /// The program halted, and signalled that it had failed. It has said why itself.
    Failed,
    Crashed(Crash),
    StepLimit,
}

impl End {
    /// An error that says where the machine is, if the program did not end of its own accord.
    pub fn check(self, view: View) -> Result<()> {
        let (what, address) = match self {
            Self::Finished | Self::Failed => return Ok(()),
            Self::Crashed(crash) => (crash.cause, crash.address),
            Self::StepLimit => ("the step limit was reached".into(), view.machine.registers().pc()),
        };
        bail!("{what}\n  {}", view.crash_site(address).join("\n  "))
    }
}

/// The far end of a machine's console line. It breaks off to end the session.
pub trait Console {
    /// Whether a person types, so that it is of no use to wait for input that is on its way.
    fn is_interactive(&self) -> bool;
    fn show(&mut self, bytes: &[u8]) -> Result<ControlFlow<()>>;
    /// What has been typed, waiting at most so long for there to be something.
    fn typed(&mut self, patience: Duration) -> ControlFlow<(), VecDeque<u8>>;
    /// Whether `typed` has met the end of the input.
    fn ended(&self) -> bool;
}

/// Runs a machine for so many instructions.
pub type Advance<'a> = dyn FnMut(&mut dyn Machine, &mut Io, u64) -> Stop + 'a;

pub fn run_session(
    machine: &mut dyn Machine,
    mut io: Io,
    console: &mut dyn Console,
    limit: Option<u64>,
    advance: &mut Advance,
) -> Result<End> {
    let fresh_patience = if console.is_interactive() { Duration::ZERO } else { PIPE_PATIENCE };
    let mut waiting = Waiting::default();
    let (mut patience, mut looks) = (fresh_patience, 0_u64);
    loop {
        let budget = limit.map_or(SLICE, |limit| limit.saturating_sub(machine.instructions()).min(SLICE));
        if budget == 0 {
            return Ok(End::StepLimit);
        }
        let stop = advance(machine, &mut io, budget);
        // A request for a block is printed all at once, so what has been held this long is none.
        if stop != Stop::Budget
            && let Some(listener) = &mut io.listener
        {
            io.output.extend(listener.release());
        }
        if !io.output.is_empty() {
            waiting.reset();
            if console.show(&std::mem::take(&mut io.output))?.is_break() {
                return Ok(End::Finished);
            }
        }
        let wait = match stop {
            Stop::Exited => return Ok(End::Finished),
            Stop::Failed => return Ok(End::Failed),
            Stop::Crashed(crash) => return Ok(End::Crashed(crash)),
            // A program that takes its keys by interrupt never looks for one.
            Stop::Budget if !console.is_interactive() && !io.input.is_empty() => continue,
            Stop::Budget => Duration::ZERO,
            Stop::Starved if !waiting.starved(machine) => std::mem::take(&mut patience),
            Stop::Starved if console.ended() => return Ok(End::Finished),
            Stop::Starved => {
                looks += 1;
                if looks.is_multiple_of(LOOKS_TO_A_NAP) { NAP } else { Duration::ZERO }
            }
        };
        let ControlFlow::Continue(typed) = console.typed(wait) else { return Ok(End::Finished) };
        if !typed.is_empty() {
            io.input.extend(typed);
            waiting.reset();
            patience = fresh_patience;
        }
    }
}

/// A console whose input is all known at the start, and which keeps what is printed.
pub struct Scripted {
    keys: VecDeque<u8>,
    pub printed: Vec<u8>,
}

impl Scripted {
    pub fn new(keys: &[u8]) -> Self {
        Self { keys: keys.iter().copied().collect(), printed: Vec::new() }
    }
}

impl Console for Scripted {
    fn is_interactive(&self) -> bool {
        false
    }

    fn show(&mut self, bytes: &[u8]) -> Result<ControlFlow<()>> {
        self.printed.extend(bytes);
        Ok(ControlFlow::Continue(()))
    }

    fn typed(&mut self, _: Duration) -> ControlFlow<(), VecDeque<u8>> {
        ControlFlow::Continue(std::mem::take(&mut self.keys))
    }

    fn ended(&self) -> bool {
        self.keys.is_empty()
    }
}

/// A block file in memory, and no other file.
#[derive(Default)]
pub struct Scratch {
    blocks: Vec<u8>,
    medium: Option<Vec<u8>>,
}

impl Scratch {
    pub fn with_medium(medium: &[u8]) -> Self {
        Self { medium: Some(medium.into()), ..Self::default() }
    }

    fn file(&mut self, name: &str) -> Option<&mut Vec<u8>> {
        match name {
            BLOCK_FILE => Some(&mut self.blocks),
            BOOT_MEDIUM => self.medium.as_mut(),
            _ => None,
        }
    }
}

impl Files for Scratch {
    fn size(&mut self, name: &str) -> Option<u64> {
        Some(self.file(name)?.len() as u64)
    }

    fn create(&mut self, name: &str) -> Option<()> {
        self.file(name).map(Vec::clear)
    }

    /// The block file has no end: past its last screen it reads as blanks.
    fn read(&mut self, name: &str, offset: u64, buffer: &mut [u8]) -> Option<usize> {
        let rest = self.file(name)?.get(usize::try_from(offset).ok()?..).unwrap_or_default();
        let length = rest.len().min(buffer.len());
        buffer[..length].copy_from_slice(&rest[..length]);
        buffer[length..].fill(b' ');
        Some(buffer.len())
    }

    fn write(&mut self, name: &str, offset: u64, bytes: &[u8]) -> Option<()> {
        let (file, start) = (self.file(name)?, usize::try_from(offset).ok()?);
        let end = start.checked_add(bytes.len())?;
        file.resize(file.len().max(end), b' ');
        file[start..end].copy_from_slice(bytes);
        Some(())
    }

    fn commit(&mut self) -> Option<()> {
        Some(())
    }

    fn is_writable(&mut self, name: &str) -> bool {
        self.file(name).is_some()
    }
}

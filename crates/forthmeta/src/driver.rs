//! Runs a machine with its console joined to standard input and output.

use std::io::{self, IsTerminal, Write};
use std::time::Duration;

use anyhow::{Context, Result};
use forthmeta_emu::{Crash, Io, Machine, Stop, Waiting};

use crate::console::{ESCAPE_KEY, Keyboard, RawMode};
use crate::output::note;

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
    Failed,
    Crashed(Crash),
    StepLimit,
}

/// Runs a machine for so many instructions.
type Advance<'a> = dyn FnMut(&mut dyn Machine, &mut Io, u64) -> Stop + 'a;

pub fn drive(
    machine: &mut dyn Machine,
    mut io: Io,
    keyboard: &mut Keyboard,
    limit: Option<u64>,
    advance: &mut Advance,
) -> Result<End> {
    if io::stdin().is_terminal() {
        note("Type control-] to leave.");
    }
    let raw = RawMode::enter()?;
    let fresh_patience = if raw.is_some() { Duration::ZERO } else { PIPE_PATIENCE };
    let mut waiting = Waiting::default();
    let (mut patience, mut looks) = (fresh_patience, 0_u64);
    loop {
        let budget = limit.map_or(SLICE, |limit| limit.saturating_sub(machine.instructions()).min(SLICE));
        if budget == 0 {
            return Ok(End::StepLimit);
        }
        let stop = advance(machine, &mut io, budget);
        // A request for a block is printed all at once, so what has been held this long is none.
        if let Some(listener) = io.listener.as_mut().filter(|_| stop != Stop::Budget) {
            io.output.extend(listener.release());
        }
        if !io.output.is_empty() {
            waiting.reset();
            match io::stdout().write_all(&std::mem::take(&mut io.output)).and_then(|()| io::stdout().flush())
            {
                Err(error) if error.kind() == io::ErrorKind::BrokenPipe => return Ok(End::Finished),
                written => written.context("cannot write to standard output")?,
            }
        }
        let wait = match stop {
            Stop::Exited => return Ok(End::Finished),
            Stop::Failed => return Ok(End::Failed),
            Stop::Crashed(crash) => return Ok(End::Crashed(crash)),
            // A program that takes its keys by interrupt never looks for one.
            Stop::Budget if raw.is_none() && !io.input.is_empty() => continue,
            Stop::Budget => Duration::ZERO,
            Stop::Starved if !waiting.starved(machine) => std::mem::take(&mut patience),
            Stop::Starved if keyboard.ended() => return Ok(End::Finished),
            Stop::Starved => {
                looks += 1;
                if looks.is_multiple_of(LOOKS_TO_A_NAP) { NAP } else { Duration::ZERO }
            }
        };
        let typed = keyboard.take(wait);
        if raw.as_ref().is_some_and(|raw| raw.signalled() || typed.contains(&ESCAPE_KEY)) {
            return Ok(End::Finished);
        }
        if !typed.is_empty() {
            io.input.extend(typed);
            waiting.reset();
            patience = fresh_patience;
        }
    }
}

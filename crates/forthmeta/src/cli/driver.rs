//! Runs a machine with its console joined to standard input and output.

use std::collections::VecDeque;
use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;
use std::time::Duration;

use anyhow::{Context, Result};
use forthmeta_emu::{Io, Machine};

use crate::cli::console::{ESCAPE_KEY, Keyboard, RawMode};
use crate::cli::output::note;
use crate::session::{Advance, Console, End, run_session};

struct Standard<'a> {
    keyboard: &'a mut Keyboard,
    /// `None` if standard input is no terminal.
    raw: Option<RawMode>,
}

impl Console for Standard<'_> {
    fn is_interactive(&self) -> bool {
        self.raw.is_some()
    }

    fn show(&mut self, bytes: &[u8]) -> Result<ControlFlow<()>> {
        match io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()) {
            Ok(()) => Ok(ControlFlow::Continue(())),
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(ControlFlow::Break(())),
            Err(error) => Err(error).context("cannot write to standard output"),
        }
    }

    fn typed(&mut self, patience: Duration) -> ControlFlow<(), VecDeque<u8>> {
        let typed = self.keyboard.take(patience);
        match &self.raw {
            Some(raw) if raw.signalled() || typed.contains(&ESCAPE_KEY) => ControlFlow::Break(()),
            _ => ControlFlow::Continue(typed),
        }
    }

    fn ended(&self) -> bool {
        self.keyboard.ended()
    }
}

pub fn drive(
    machine: &mut dyn Machine,
    io: Io,
    keyboard: &mut Keyboard,
    limit: Option<u64>,
    advance: &mut Advance,
) -> Result<End> {
    if io::stdin().is_terminal() {
        note("Type control-] to leave.");
    }
    run_session(machine, io, &mut Standard { keyboard, raw: RawMode::enter()? }, limit, advance)
}

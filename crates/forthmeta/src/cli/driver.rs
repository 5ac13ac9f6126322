//! Runs a machine with its console joined to standard input and output.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use forthmeta_emu::{Crash, Io, Machine, Stop};
use forthmeta_link::Typist;

use crate::cli::console::{INTERRUPT_KEY, Keyboard, RawMode, Signals, remark};
use crate::cli::interactive::{Interrupter, Operator, Request};
use crate::cli::output::note;
use crate::report::symbols::SymbolMap;
use crate::session::{Advance, Console, End, run_session};

/// A program may catch `ABORT` and go on. After so many that did not reach the prompt, it gets `QUIT`.
const ABORTS: u32 = 2;
/// At some instructions the thread's pointer is not in its register, or is in a word that has no name. So the
/// machine is looked at for a while, and the fullest account is given.
const LEAST_SAMPLES: u32 = 30;
const MOST_SAMPLES: u32 = 2000;

fn show(bytes: &[u8]) -> Result<ControlFlow<()>> {
    match io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()) {
        Ok(()) => Ok(ControlFlow::Continue(())),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(ControlFlow::Break(())),
        Err(error) => Err(error).context("cannot write to standard output"),
    }
}

/// Standard input that is no terminal.
struct Piped<'a>(&'a mut Keyboard);

impl Console for Piped<'_> {
    fn is_interactive(&self) -> bool {
        false
    }

    fn show(&mut self, bytes: &[u8]) -> Result<ControlFlow<()>> {
        show(bytes)
    }

    fn typed(&mut self, patience: Duration) -> ControlFlow<(), VecDeque<u8>> {
        ControlFlow::Continue(self.0.take(patience))
    }

    fn ended(&self) -> bool {
        self.0.ended()
    }
}

/// What the terminal's side of a session and the machine's side share.
struct Dialogue {
    operator: Operator,
    /// Whether the machine last stopped to look for a key.
    is_looking: bool,
    /// How often control-C has been pressed since the last prompt.
    interrupts: u32,
    is_interrupt_due: bool,
}

impl Dialogue {
    /// The next key for the machine, if there is one.
    fn next_key(&mut self, now: Duration) -> ControlFlow<(), Vec<u8>> {
        match self.operator.next(now) {
            Some(Request::Leave) => return ControlFlow::Break(()),
            Some(Request::Key(bytes)) => return ControlFlow::Continue(bytes),
            Some(Request::Interrupt) if self.is_looking && self.operator.is_at_prompt() => {
                self.operator.cancel_line()
            }
            // A program that is not the kernel may have its own use for the key.
            Some(Request::Interrupt) if self.is_looking && !self.operator.typist.has_prompted() => {
                return ControlFlow::Continue(vec![INTERRUPT_KEY]);
            }
            Some(Request::Interrupt) => {
                (self.interrupts, self.is_interrupt_due) = (self.interrupts + 1, true)
            }
            Some(Request::Break) | None => {}
        }
        ControlFlow::Continue(Vec::new())
    }

    /// Sends the machine back to its prompt. One that has no prompt stops.
    fn interrupt(&mut self, symbols: &SymbolMap, machine: &mut dyn Machine, io: &mut Io) -> Option<Stop> {
        let interrupter = Interrupter::new(symbols)?;
        let token = |name| interrupter.token(machine, name).filter(|_| self.operator.typist.has_prompted());
        let (Some(abort), Some(quit)) = (token("ABORT"), token("QUIT")) else {
            return Some(Stop::Crashed(Crash {
                cause: "interrupted".into(),
                address: machine.registers().pc(),
            }));
        };
        let mut words = Vec::new();
        for sample in 0..MOST_SAMPLES {
            words = std::cmp::max_by_key(interrupter.running_words(machine, quit), words, Vec::len);
            // A machine that waits for a key will show nothing new.
            if sample >= LEAST_SAMPLES && (self.is_looking || !words.is_empty()) {
                break;
            }
            match machine.run(io, 1) {
                Stop::Budget | Stop::Starved => {}
                stop => return Some(stop),
            }
        }
        if words.is_empty() {
            let pc = machine.registers().pc();
            words.push(if self.is_looking { "a wait for a key".into() } else { symbols.describe(pc) });
        }
        remark(&format!("interrupted in {}", words.join("\n  called from ")));
        machine.registers_mut().set_pc(if self.interrupts > ABORTS { quit } else { abort });
        io.input.clear();
        self.operator.start_afresh();
        None
    }
}

/// Standard input that is a terminal.
struct Interactive<'a> {
    keyboard: &'a mut Keyboard,
    raw: RawMode<'a>,
    dialogue: &'a RefCell<Dialogue>,
    began: Instant,
}

impl Console for Interactive<'_> {
    fn is_interactive(&self) -> bool {
        true
    }

    fn show(&mut self, bytes: &[u8]) -> Result<ControlFlow<()>> {
        let mut dialogue = self.dialogue.borrow_mut();
        dialogue.operator.heard(bytes, self.began.elapsed());
        if dialogue.operator.is_at_prompt() {
            dialogue.interrupts = 0;
        }
        show(&dialogue.operator.take_screen())
    }

    fn typed(&mut self, patience: Duration) -> ControlFlow<(), VecDeque<u8>> {
        let mut dialogue = self.dialogue.borrow_mut();
        dialogue.operator.typed(self.keyboard.take(patience));
        let key = dialogue.next_key(self.began.elapsed())?;
        let screen = dialogue.operator.take_screen();
        let is_closed = !screen.is_empty() && !show(&screen).is_ok_and(|flow| flow.is_continue());
        if is_closed || self.raw.signalled() {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(key.into())
        }
    }

    fn ended(&self) -> bool {
        self.keyboard.ended()
    }
}

pub fn drive(
    machine: &mut dyn Machine,
    io: Io,
    symbols: &SymbolMap,
    keyboard: &mut Keyboard,
    limit: Option<u64>,
    advance: &mut Advance,
) -> Result<End> {
    if !io::stdin().is_terminal() {
        return run_session(machine, io, &mut Piped(keyboard), limit, advance);
    }
    note("Type control-] to leave, or control-C to interrupt.");
    let dialogue = RefCell::new(Dialogue {
        operator: Operator::new(Typist::new(Duration::ZERO), false),
        is_looking: false,
        interrupts: 0,
        is_interrupt_due: false,
    });
    let signals = Signals::watch(true)?;
    let mut console =
        Interactive { keyboard, raw: signals.raw_mode()?, dialogue: &dialogue, began: Instant::now() };
    run_session(machine, io, &mut console, limit, &mut |machine, io, budget| {
        let mut dialogue = dialogue.borrow_mut();
        if std::mem::take(&mut dialogue.is_interrupt_due)
            && let Some(stop) = dialogue.interrupt(symbols, machine, io)
        {
            return stop;
        }
        let stop = advance(machine, io, budget);
        dialogue.is_looking = stop == Stop::Starved;
        if dialogue.is_looking {
            dialogue.operator.typist.target_wants_key();
        }
        stop
    })
}

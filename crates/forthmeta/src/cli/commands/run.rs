//! `forthmeta run`

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::Args;
use forthmeta_emu::{Io, Machine, Stop};

use crate::cli::console::Keyboard;
use crate::cli::driver::drive;
use crate::cli::output::{note, write_files};
use crate::cli::program::{Program, ProgramOptions};
use crate::observe::{Calls, Profile, View};
use crate::report::symbols::SymbolMap;
use crate::session::End;

/// Run sources or an image on an emulated machine
#[derive(Args)]
#[command(after_help = "Examples:
  forthmeta run kernel.lda
  echo '6 7 * .' | forthmeta run --target pdp10")]
pub struct Run {
    /// Print how many instructions ran, and how long a real machine would take
    #[arg(long)]
    stats: bool,
    /// Show each word that is entered, with the stack, on standard error
    #[arg(long)]
    trace: bool,
    /// Write folded stacks for a flame graph to this file, and print the costliest words
    #[arg(long, value_name = "FILE")]
    profile: Option<PathBuf>,
    #[command(flatten)]
    program: ProgramOptions,
}

/// Runs a machine one instruction at a time, for a trace or a profile.
struct Observer<'a> {
    symbols: &'a SymbolMap<'a>,
    calls: Calls<'a>,
    traces: bool,
    profile: Profile,
}

impl Observer<'_> {
    fn run(&mut self, machine: &mut dyn Machine, io: &mut Io, budget: u64) -> Stop {
        let (mut trace, end) = (BufWriter::new(io::stderr()), machine.instructions() + budget);
        while machine.instructions() < end {
            let before = machine.instructions();
            let view = View { symbols: self.symbols, machine };
            if let Some(entered) =
                self.calls.follow(view).filter(|entered| self.traces && self.calls.is_of_interest(entered))
            {
                let _ = writeln!(trace, "{}", self.calls.trace(view, entered));
            }
            let stop = machine.run(io, 1);
            self.profile.count(&self.calls, machine.instructions() - before);
            if stop != Stop::Budget {
                return stop;
            }
        }
        Stop::Budget
    }
}

fn print_stats(machine: &dyn Machine) {
    note(format_args!("instructions: {}", machine.instructions()));
    if let Some(cycles) = machine.cycles() {
        note(format_args!("cycles: {cycles}"));
    }
    if let Some((time, computer)) = machine.real_time() {
        note(format_args!("time on {computer}: {:.6} s", time.as_secs_f64()));
    }
}

impl Run {
    pub fn run(self) -> Result<ExitCode> {
        let mut keyboard = Keyboard::default();
        let program = Program::get(&self.program, &mut keyboard)?;
        let (symbols, mut machine, io) =
            (program.symbols(), program.boot()?, program.io(&self.program.files)?);
        let mut observer = Observer {
            symbols: &symbols,
            calls: Calls::new(&symbols),
            traces: self.trace,
            profile: Profile::new(),
        };
        let observes = self.trace || self.profile.is_some();
        let end = drive(
            &mut *machine,
            io,
            &symbols,
            &mut keyboard,
            self.program.max_steps,
            &mut |machine, io, budget| {
                if observes { observer.run(machine, io, budget) } else { machine.run(io, budget) }
            },
        )?;
        if self.stats {
            print_stats(&*machine);
        }
        if let Some(path) = &self.profile {
            write_files(
                &[(path, observer.profile.folded(&symbols).into_bytes())],
                program.inputs().chain(self.program.given()),
            )?;
            note(observer.profile.costliest(&symbols));
        }
        let status = if end == End::Failed { ExitCode::FAILURE } else { ExitCode::SUCCESS };
        end.check(View { symbols: &symbols, machine: &*machine })?;
        Ok(status)
    }
}

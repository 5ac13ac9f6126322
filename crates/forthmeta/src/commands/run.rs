//! `forthmeta run`

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, bail};
use clap::Args;
use forthmeta_emu::{Io, Machine, Stop};

use crate::atlas::Atlas;
use crate::console::Keyboard;
use crate::driver::{End, drive};
use crate::observe::{Calls, Profile, View};
use crate::output::{note, write_files};
use crate::program::{Program, ProgramOptions};

/// Run sources or an image on an emulated machine
#[derive(Args)]
#[command(after_help = "Examples:
  forthmeta run --target pdp11 kernel.lda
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
    atlas: &'a Atlas<'a>,
    calls: Calls<'a>,
    traces: bool,
    profile: Profile,
}

impl Observer<'_> {
    fn run(&mut self, machine: &mut dyn Machine, io: &mut Io, budget: u64) -> Stop {
        let (mut trace, end) = (BufWriter::new(io::stderr()), machine.instructions() + budget);
        while machine.instructions() < end {
            let before = machine.instructions();
            let view = View { atlas: self.atlas, machine };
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
        let (atlas, mut machine, io) = (program.atlas(), program.boot()?, self.program.files.io()?);
        let mut observer = Observer {
            atlas: &atlas,
            calls: Calls::new(&atlas),
            traces: self.trace,
            profile: Profile::new(),
        };
        let observes = self.trace || self.profile.is_some();
        let end =
            drive(&mut *machine, io, &mut keyboard, self.program.max_steps, &mut |machine, io, budget| {
                if observes { observer.run(machine, io, budget) } else { machine.run(io, budget) }
            })?;
        if self.stats {
            print_stats(&*machine);
        }
        if let Some(path) = &self.profile {
            write_files(
                &[(path, observer.profile.folded(&atlas).into_bytes())],
                program.inputs().chain(self.program.given()),
            )?;
            note(observer.profile.costliest(&atlas));
        }
        let (what, address) = match end {
            End::Finished => return Ok(ExitCode::SUCCESS),
            End::Failed => return Ok(ExitCode::FAILURE),
            End::Crashed(crash) => (crash.cause, crash.address),
            End::StepLimit => ("the step limit was reached".into(), machine.registers().pc()),
        };
        bail!("{what}\n  {}", View { atlas: &atlas, machine: &*machine }.crash_site(address).join("\n  "))
    }
}

//! `forthmeta run`

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, bail};
use clap::Args;

use crate::catalog::Target;
use crate::console::Keyboard;
use crate::driver::{End, drive};
use crate::output::note;
use crate::program::Program;
use crate::settings::{BuildOptions, number};

/// Run sources or an image on an emulated machine
#[derive(Args)]
#[command(after_help = "Examples:
  forthmeta run --target pdp11 kernel.lda
  echo '6 7 * .' | forthmeta run --target pdp10")]
pub struct Run {
    /// pdp11, 8080 or pdp10
    #[arg(long)]
    target: String,
    /// Sources to build first, or one image
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Print how many instructions ran
    #[arg(long)]
    stats: bool,
    /// Fail after this many instructions
    #[arg(long, value_name = "N", value_parser = number::<u64>)]
    max_steps: Option<u64>,
    #[command(flatten)]
    options: BuildOptions,
}

impl Run {
    pub fn run(self) -> Result<ExitCode> {
        let mut keyboard = Keyboard::default();
        let program = Program::get(Target::named(&self.target)?, &self.files, &self.options, &mut keyboard)?;
        let mut machine = forthmeta_emu::boot(&program.settings.setup(), &program.image)?;
        let end = drive(&mut *machine, &mut keyboard, self.max_steps)?;
        if self.stats {
            note(format_args!("instructions: {}", machine.instructions()));
            if let Some(cycles) = machine.cycles() {
                note(format_args!("cycles: {cycles}"));
            }
            if let Some((time, computer)) = machine.real_time() {
                note(format_args!("time on {computer}: {:.6} s", time.as_secs_f64()));
            }
        }
        match end {
            End::Finished => Ok(ExitCode::SUCCESS),
            End::Failed => Ok(ExitCode::FAILURE),
            End::Crashed(crash) => bail!("{} {}", crash.cause, whereabouts(&program, crash.address)),
            End::StepLimit => {
                bail!("the step limit was reached {}", whereabouts(&program, machine.registers().pc()))
            }
        }
    }
}

fn whereabouts(program: &Program, address: u32) -> String {
    let mut entries = program.compiled.iter().flat_map(|compiled| &compiled.build.entries);
    let word =
        entries.find(|entry| entry.range.contains(&address)).map(|entry| format!(" in {}", entry.name));
    format!("at {}{}", program.settings.target.architecture.address(address), word.unwrap_or_default())
}

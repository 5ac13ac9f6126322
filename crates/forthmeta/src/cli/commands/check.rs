//! `forthmeta check`

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::Args;
use forthmeta_meta::Terminal;

use crate::cli::console::Keyboard;
use crate::cli::options::BuildOptions;
use crate::cli::output::note;

/// Report every error in Forth sources, and stack effects that seem wrong; write nothing
#[derive(Args)]
#[command(after_help = "Examples:
  forthmeta check --target pdp11 app.fs
  forthmeta check --target 8080 game.fs --entry PLAY --opt speed")]
pub struct Check {
    /// pdp11, 8080 or pdp10
    #[arg(long)]
    target: String,
    /// Sources, compiled in order on top of the stock kernel
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The format that the image would have; `forthmeta targets` lists them
    #[arg(long)]
    format: Option<String>,
    #[command(flatten)]
    options: BuildOptions,
}

/// Reads as a build does, and shows nothing that the sources print.
#[derive(Default)]
struct Silent(Keyboard);

impl Terminal for Silent {
    fn write(&mut self, _: &[u8]) {}

    fn read(&mut self) -> Option<u8> {
        self.0.read()
    }
}

impl Check {
    pub fn run(self) -> Result<ExitCode> {
        let builder = self.options.builder(&self.target, &self.files);
        let builder = self.format.iter().fold(builder, |builder, format| builder.format(format));
        let checked = builder.check_at(&mut Silent::default())?;
        checked.diagnostics().iter().for_each(note);
        let counts = [(checked.errors().count(), "error"), (checked.warnings().count(), "warning")];
        let counts = counts.into_iter().filter(|&(count, _)| count > 0);
        let counts: Vec<_> = counts
            .map(|(count, what)| format!("{count} {what}{}", if count == 1 { "" } else { "s" }))
            .collect();
        if !counts.is_empty() {
            note(counts.join(", "));
        }
        Ok(if checked.errors().next().is_some() { ExitCode::FAILURE } else { ExitCode::SUCCESS })
    }
}

//! `forthmeta completions`

use std::process::ExitCode;

use anyhow::Result;
use clap::{Args, CommandFactory};
use clap_complete::Shell;

use crate::cli::Cli;
use crate::cli::output::print;

/// Print a script that lets a shell complete these commands
#[derive(Args)]
#[command(
    after_help = "Example:\n  forthmeta completions bash > ~/.local/share/bash-completion/completions/forthmeta"
)]
pub struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub fn run(self) -> Result<ExitCode> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "forthmeta", &mut script);
        print(script).map(|()| ExitCode::SUCCESS)
    }
}

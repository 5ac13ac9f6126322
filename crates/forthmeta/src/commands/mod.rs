//! The subcommands, one to a file.

mod build;
mod run;
mod sources;
mod targets;
mod test;

use std::process::ExitCode;

use anyhow::Result;
use clap::Subcommand;

#[derive(Subcommand)]
pub enum Command {
    Build(build::Build),
    Run(run::Run),
    Test(test::Test),
    Targets(targets::Targets),
    Sources(sources::Sources),
}

impl Command {
    pub fn run(self) -> Result<ExitCode> {
        match self {
            Self::Build(command) => command.run(),
            Self::Run(command) => command.run(),
            Self::Test(command) => command.run(),
            Self::Targets(command) => command.run(),
            Self::Sources(command) => command.run(),
        }
    }
}

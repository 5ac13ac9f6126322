//! The subcommands, one to a file.

mod build;
mod check;
mod completions;
mod convert;
mod debug;
mod help;
mod inspect;
mod load;
mod run;
mod screens;
mod sources;
mod targets;
mod term;
mod test;

use std::process::ExitCode;

use anyhow::Result;
use clap::Subcommand;

#[derive(Subcommand)]
pub enum Command {
    Build(build::Build),
    Check(check::Check),
    Run(run::Run),
    Test(test::Test),
    Debug(debug::Debug),
    Load(load::Load),
    Term(term::Term),
    Inspect(inspect::Inspect),
    Convert(convert::Convert),
    Screens(screens::ScreenTools),
    Targets(targets::Targets),
    Sources(sources::Sources),
    Completions(completions::Completions),
    Help(help::Help),
}

impl Command {
    pub fn run(self) -> Result<ExitCode> {
        match self {
            Self::Build(command) => command.run(),
            Self::Check(command) => command.run(),
            Self::Run(command) => command.run(),
            Self::Test(command) => command.run(),
            Self::Debug(command) => command.run(),
            Self::Load(command) => command.run(),
            Self::Term(command) => command.run(),
            Self::Inspect(command) => command.run(),
            Self::Convert(command) => command.run(),
            Self::Screens(command) => command.run(),
            Self::Targets(command) => command.run(),
            Self::Sources(command) => command.run(),
            Self::Completions(command) => command.run(),
            Self::Help(command) => command.run(),
        }
    }
}

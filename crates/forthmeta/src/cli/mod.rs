//! The command line. Only this folder prints or exits.

mod commands;
mod console;
mod debugger;
mod driver;
mod files;
mod interactive;
mod line;
mod options;
mod output;
mod program;
mod testing;

use std::process::ExitCode;

use clap::Parser;

use self::commands::Command;
use self::output::note;
use crate::error::describe;
use crate::setup::usage::WrongUsage;

/// A Forth metacompiler for the PDP-11, the 8080 and the PDP-10
#[derive(Parser)]
#[command(version, disable_help_subcommand = true, after_help = "Example:\n  forthmeta run --target pdp11")]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

/// Runs the command that the process was started with.
pub fn main() -> ExitCode {
    Cli::parse().command.run().unwrap_or_else(|error| {
        note(describe(&error));
        ExitCode::from(if error.is::<WrongUsage>() { 2 } else { 1 })
    })
}

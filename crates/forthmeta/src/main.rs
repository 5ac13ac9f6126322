//! The `forthmeta` command. This is the only crate that prints or exits.

mod atlas;
mod catalog;
mod commands;
mod console;
mod driver;
mod files;
mod image_file;
mod line;
mod listing;
mod map;
mod observe;
mod output;
mod program;
mod settings;
mod testing;
mod usage;

use std::process::ExitCode;

use clap::Parser;

use crate::commands::Command;
use crate::output::{describe, note};
use crate::usage::Usage;

/// A Forth metacompiler for the PDP-11, the 8080 and the PDP-10
#[derive(Parser)]
#[command(version, after_help = "Example:\n  forthmeta run --target pdp11")]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

fn main() -> ExitCode {
    Cli::parse().command.run().unwrap_or_else(|error| {
        note(describe(&error));
        ExitCode::from(if error.is::<Usage>() { 2 } else { 1 })
    })
}

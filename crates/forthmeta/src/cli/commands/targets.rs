//! `forthmeta targets`

use std::process::ExitCode;

use anyhow::Result;
use clap::Args;
use forthmeta_image::TARGETS;

use crate::cli::output::print;

/// List the targets, boards, CPUs, formats and libraries
#[derive(Args)]
#[command(after_help = "Example:\n  forthmeta targets")]
pub struct Targets {}

impl Targets {
    pub fn run(self) -> Result<ExitCode> {
        let mut text = String::from("The first of each list is the default.\n");
        for target in TARGETS {
            let formats: Vec<&str> = target.formats.iter().map(|format| format.name()).collect();
            let (boards, cpus, formats) =
                (target.board_names().join(" "), target.cpus.join(" "), formats.join(" "));
            text +=
                &format!("\n{}\n  boards   {boards}\n  cpus     {cpus}\n  formats  {formats}\n", target.name);
        }
        text += "\nlibraries\n";
        for (path, source) in forthmeta_targets::FILES {
            if let Some(name) = path.strip_prefix("lib/").filter(|name| !name.contains('/')) {
                // A library's first line says what it is.
                let source = String::from_utf8_lossy(source);
                text += &format!(
                    "  {name:<13} {}\n",
                    source.lines().next().unwrap_or_default().trim_start_matches("\\ ")
                );
            }
        }
        print(text).map(|()| ExitCode::SUCCESS)
    }
}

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
                text += &format!("  {name:<20} {}\n", first_sentence(&String::from_utf8_lossy(source)));
            }
        }
        print(text).map(|()| ExitCode::SUCCESS)
    }
}

/// A library's opening comment begins by saying what it is.
fn first_sentence(source: &str) -> String {
    let comment = source.lines().map_while(|line| line.strip_prefix("\\ ")).collect::<Vec<_>>().join(" ");
    comment.split_inclusive(". ").next().unwrap_or_default().trim_end().into()
}

//! `forthmeta term`

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::Args;

use crate::cli::line::{PortOptions, Script, converse};

/// Be the terminal of any target on a serial line
#[derive(Args)]
#[command(after_help = "Example:
  forthmeta term --port /dev/ttyUSB0 --send app.fs --blocks forth.blk

Control-] leaves, and control-B sends a BREAK. Control-C stops a runaway word on a PDP-11, through ODT.")]
pub struct Term {
    #[command(flatten)]
    port: PortOptions,
    /// First type this source at the Forth prompt, stopping at an error
    #[arg(long, value_name = "FILE")]
    send: Option<PathBuf>,
    /// Serve the machine's blocks from this file; it is made at the first write
    #[arg(long, value_name = "FILE")]
    blocks: Option<PathBuf>,
}

impl Term {
    pub fn run(self) -> Result<ExitCode> {
        let script = self.send.as_deref().map(Script::read).transpose()?;
        converse(&mut *self.port.open(false)?, script.as_ref(), self.blocks.as_deref(), true)
            .map(|()| ExitCode::SUCCESS)
    }
}

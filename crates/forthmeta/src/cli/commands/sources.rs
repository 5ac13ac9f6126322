//! `forthmeta sources`

use std::fs;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result, bail};
use clap::Args;
use forthmeta_targets::FILES;

use crate::cli::output::{note, write_files};

/// Copy the built-in Forth sources out, to read or change
#[derive(Args)]
#[command(after_help = "Example:
  forthmeta sources mine
  forthmeta build --target pdp11 mine/kernel.fs")]
pub struct Sources {
    /// The folder to copy them to; it is made if need be
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

impl Sources {
    pub fn run(self) -> Result<ExitCode> {
        let copies: Vec<(PathBuf, &[u8])> =
            FILES.iter().map(|&(name, text)| (self.folder.join(name), text)).collect();
        if let Some((path, _)) =
            copies.iter().find(|(path, text)| fs::read(path).is_ok_and(|there| there != *text))
        {
            bail!(
                "{} differs from the built-in source, so nothing was copied\n  help: name another folder",
                path.display()
            );
        }
        for folder in copies.iter().filter_map(|(path, _)| path.parent()) {
            fs::create_dir_all(folder).with_context(|| format!("cannot make {}", folder.display()))?;
        }
        let files: Vec<_> = copies.iter().map(|(path, text)| (path.as_path(), text.to_vec())).collect();
        write_files(&files, [])?;
        note(format_args!("{}: {} files", self.folder.display(), files.len()));
        Ok(ExitCode::SUCCESS)
    }
}

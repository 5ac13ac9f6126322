//! `forthmeta screens`

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Result, bail};
use clap::{Args, Subcommand};
use forthmeta_forth::{
    Content, Diagnostic, Flaw, LINE_LENGTH, Library, SCREEN_SIZE, Screens, Severity, visible,
};

use crate::cli::output::{note, print, write_files};
use crate::setup::image_file::read_file;

/// Turn block files into text and back, or list their index lines
#[derive(Args)]
#[command(after_help = "Example:\n  forthmeta screens unpack forth.blk -o forth.fs")]
pub struct ScreenTools {
    #[command(subcommand)]
    tool: Tool,
}

#[derive(Subcommand)]
enum Tool {
    /// Turn a block file into text, which can be built as it is
    #[command(after_help = "Example:\n  forthmeta screens unpack forth.blk -o forth.fs")]
    Unpack {
        /// The block file
        #[arg(value_name = "BLOCKFILE")]
        file: PathBuf,
        /// The text to write [default: standard output]
        #[arg(short, long, value_name = "TEXT")]
        output: Option<PathBuf>,
    },
    /// Turn such a text, or any listing of screens, into a block file
    #[command(after_help = "Example:\n  forthmeta screens pack forth.fs -o forth.blk")]
    Pack {
        /// The text
        #[arg(value_name = "TEXT")]
        file: PathBuf,
        /// The block file to write
        #[arg(short, long, value_name = "BLOCKFILE")]
        output: PathBuf,
    },
    /// Show the first line of every screen
    #[command(after_help = "Example:\n  forthmeta screens list forth.blk")]
    List {
        /// A block file or a listing
        file: PathBuf,
    },
}

/// Reads a file as screens, and hands them over with a way to report a flaw in them.
fn with_screens<T>(
    path: &Path,
    action: impl FnOnce(&Screens, &dyn Fn(Severity, &Flaw) -> Diagnostic) -> Result<T>,
) -> Result<T> {
    let mut library = Library::new(Vec::new(), &[]);
    let id = library.find(path, None).map(|id| library.as_screens(id))?;
    let Content::Screens(screens) = &library.source(id).content else {
        bail!("{} has no screens", path.display())
    };
    action(screens, &|severity, flaw| {
        let place = Some(library.excerpt(flaw.place(id)));
        Diagnostic { severity, message: flaw.message.clone(), place, notes: Vec::new(), help: None }
    })
}

fn pack(path: &Path) -> Result<Vec<u8>> {
    with_screens(path, |screens, report| {
        if !screens.is_listing() {
            bail!("{} is a block file already", path.display());
        }
        let mut bytes = Vec::new();
        for (number, screen) in screens.iter() {
            screen
                .error
                .as_ref()
                .map_or(Ok(()), |flaw| Err(anyhow::Error::from(report(Severity::Error, flaw))))?;
            screen.warnings.iter().take(3).for_each(|flaw| note(report(Severity::Warning, flaw)));
            bytes.resize(number as usize * SCREEN_SIZE, b' ');
            bytes.extend(&screen.bytes);
        }
        if let Some(&line) = screens.outside.first() {
            let message = format!(
                "this line belongs to no screen, so it is left out (lines like it: {})",
                screens.outside.len()
            );
            note(report(Severity::Warning, &Flaw { line, column: 0, message }));
        }
        Ok(bytes)
    })
}

impl ScreenTools {
    pub fn run(self) -> Result<ExitCode> {
        match &self.tool {
            Tool::Unpack { file, output } => {
                let bytes = read_file(file)?;
                if !bytes.len().is_multiple_of(SCREEN_SIZE) {
                    note(format_args!("note: {} ends inside a screen, which is filled with blanks from there or from its control-Z", file.display()));
                }
                let text = Screens::raw(&bytes).unpacked();
                output.as_ref().map_or_else(|| print(&text), |output| write_files(&[(output, text.clone().into_bytes())], [&**file]))
            }
            Tool::Pack { file, output } => write_files(&[(output, pack(file)?)], [&**file]),
            Tool::List { file } => with_screens(file, |screens, _| {
                let lines = screens.iter().map(|(number, screen)| format!("{number:>5}  {}", visible(&screen.text()[..LINE_LENGTH])));
                print(lines.map(|line| format!("{}\n", line.trim_end())).collect::<String>())
            }),
        }
        .map(|()| ExitCode::SUCCESS)
    }
}

//! `forthmeta screens`

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Result, bail};
use clap::{Args, Subcommand};
use forthmeta_forth::{Content, LINE_LENGTH, Library, SCREEN_SIZE, Screens, visible};

use crate::cli::output::{note, print, write_files};
use crate::setup::block_file::{self, on_medium};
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
        /// The block file, or a bootable medium
        #[arg(value_name = "BLOCKFILE")]
        file: PathBuf,
        /// The text to write [default: standard output]
        #[arg(short, long, value_name = "TEXT")]
        output: Option<PathBuf>,
    },
    /// Turn such a text, any listing of screens, or the blocks of a bootable medium into a block file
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
        /// A block file, a listing or a bootable medium
        file: PathBuf,
    },
}

fn unpack(path: &Path) -> Result<String> {
    let file = read_file(path)?;
    let bytes = on_medium(path, &file)?.unwrap_or(file);
    if !bytes.len().is_multiple_of(SCREEN_SIZE) {
        note(format_args!(
            "note: {} ends inside a screen, which is filled with blanks from there or from its control-Z",
            path.display()
        ));
    }
    Ok(Screens::raw(&bytes).unpacked())
}

/// The blocks after the system, if the path names a bootable medium. It may name a pipe, which must
/// be left unread.
fn blocks_on(path: &Path) -> Result<Option<Vec<u8>>> {
    if path.is_file() { on_medium(path, &read_file(path)?) } else { Ok(None) }
}

fn pack(path: &Path) -> Result<Vec<u8>> {
    if let Some(blocks) = blocks_on(path)? {
        return Ok(blocks);
    }
    let mut library = Library::new(Vec::new(), &[]);
    let source = library.find(path, None)?;
    let blocks = block_file::pack(&mut library, source)?;
    blocks.warnings.iter().for_each(note);
    Ok(blocks.bytes)
}

fn index_lines(screens: &Screens) -> String {
    let lines = screens
        .iter()
        .map(|(number, screen)| format!("{number:>5}  {}", visible(&screen.text()[..LINE_LENGTH])));
    lines.map(|line| format!("{}\n", line.trim_end())).collect()
}

fn list(path: &Path) -> Result<String> {
    if let Some(blocks) = blocks_on(path)? {
        return Ok(index_lines(&Screens::raw(&blocks)));
    }
    let mut library = Library::new(Vec::new(), &[]);
    let source = library.find(path, None).map(|source| library.as_screens(source))?;
    match &library.source(source).content {
        Content::Screens(screens) => Ok(index_lines(screens)),
        Content::Text(_) => bail!("{} has no screens", path.display()),
    }
}

impl ScreenTools {
    pub fn run(self) -> Result<ExitCode> {
        match &self.tool {
            Tool::Unpack { file, output: None } => print(unpack(file)?)?,
            Tool::Unpack { file, output: Some(output) } => {
                write_files(&[(output, unpack(file)?.into_bytes())], [&**file])?
            }
            Tool::Pack { file, output } => write_files(&[(output, pack(file)?)], [&**file])?,
            Tool::List { file } => print(list(file)?)?,
        }
        Ok(ExitCode::SUCCESS)
    }
}

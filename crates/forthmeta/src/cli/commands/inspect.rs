//! `forthmeta inspect`

use std::fmt::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::Args;
use forthmeta_forth::{SCREEN_SIZE, visible};
use forthmeta_image::{Format, Image, Target};

use crate::cli::output::print;
use crate::report::listing::listing;
use crate::report::symbols::SymbolMap;
use crate::setup::image_file::ImageFile;
use crate::setup::settings::target_named;

const COLUMNS: u32 = 64;
const ROWS: u32 = 8;

/// Describe an image: its format, start, segments and checksums
#[derive(Args)]
#[command(after_help = "Example:\n  forthmeta inspect kernel.lda --disassemble")]
pub struct Inspect {
    /// pdp11, 8080 or pdp10 [default: what the file shows]
    #[arg(long)]
    target: Option<String>,
    /// A file in any of the formats that `forthmeta targets` lists
    image: PathBuf,
    /// Show its code too, with names if the file has them
    #[arg(long)]
    disassemble: bool,
}

/// The address space, with a character for each stretch of it.
fn picture(target: &Target, image: &Image) -> String {
    let size = target.address_space() / (COLUMNS * ROWS);
    let mut loaded = [0; (COLUMNS * ROWS) as usize];
    image.units().for_each(|(address, _)| loaded[(address / size) as usize % loaded.len()] += 1);
    let mut text = format!(
        "memory, {size} {} to a character (# loaded, + partly, . not)\n",
        target.architecture.units()
    );
    for (row, counts) in (0..).zip(loaded.chunks(COLUMNS as usize)) {
        let marks: String = counts
            .iter()
            .map(|&count| {
                if count == 0 {
                    '.'
                } else if count < size {
                    '+'
                } else {
                    '#'
                }
            })
            .collect();
        let _ = writeln!(text, "  {}  {marks}", target.architecture.address(row * COLUMNS * size));
    }
    text
}

impl Inspect {
    pub fn run(self) -> Result<ExitCode> {
        let ImageFile { target, format, image, bytes, .. } =
            ImageFile::read(&self.image, self.target.as_deref().map(target_named).transpose()?, 0)?;
        let (architecture, (description, checksums)) = (target.architecture, format.description());
        let mut text = format!("format     {} ({description})\ntarget     {}\n", format.name(), target.name);
        if let Some(board) = &image.board {
            writeln!(text, "built for  {}", visible(board.as_bytes()))?;
        }
        writeln!(
            text,
            "start      {}",
            image.start.map_or("none".into(), |start| architecture.address(start))
        )?;
        writeln!(text, "size       {} {}", image.size(), architecture.units())?;
        if let Format::Medium(medium) = format {
            let in_use = medium.blocks(&bytes)?.len().div_ceil(SCREEN_SIZE);
            writeln!(text, "blocks     {in_use} in use, of {}", medium.capacity())?;
        }
        writeln!(
            text,
            "checksums  {}",
            checksums.map_or("none in this format".into(), |which| format!("{which}, all correct"))
        )?;
        writeln!(text, "symbols    {}\nsegments   {}", image.symbols.len(), image.segments.len())?;
        for segment in &image.segments {
            let [first, last] =
                [segment.address, segment.end() - 1].map(|address| architecture.address(address));
            writeln!(text, "  {first}-{last}  {} {}", segment.units.len(), architecture.units())?;
        }
        text += &picture(target, &image);
        if self.disassemble {
            write!(text, "\n{}", listing(&SymbolMap::of_image(architecture, &image), &image))?;
        }
        print(text).map(|()| ExitCode::SUCCESS)
    }
}

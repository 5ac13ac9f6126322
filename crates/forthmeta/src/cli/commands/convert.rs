//! `forthmeta convert`

use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Context, Result, bail};
use clap::Args;
use forthmeta_emu::disassemble;
use forthmeta_image::{Architecture, Format, Image, Medium, TARGETS};

use crate::cli::output::{note, write_files};
use crate::report::listing::peek_image;
use crate::setup::block_file::on_medium;
use crate::setup::image_file::ImageFile;
use crate::setup::settings::{format_named, format_of, packing_for, target_named};
use crate::setup::usage::wrong;

/// Write an image in another format
#[derive(Args)]
#[command(after_help = "Example:\n  forthmeta convert kernel.sav -o kernel.rim")]
pub struct Convert {
    /// pdp11, 8080 or pdp10 [default: what the file shows]
    #[arg(long)]
    target: Option<String>,
    /// A file in any of the formats that `forthmeta targets` lists
    image: PathBuf,
    /// The file to write; its extension picks the format
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// Its format
    #[arg(long)]
    format: Option<String>,
    /// Bytes to a word in a PDP-10's sav or exe [default: 8]
    #[arg(long, value_name = "5|8")]
    packing: Option<u32>,
}

/// Whether a PDP-11 program makes RT-11's requests, and has no handler of its own for them.
fn needs_rt11(image: &Image) -> bool {
    let peek = peek_image(image);
    let is_request =
        |(address, high): (u32, u64)| address % 2 == 1 && high == 0o210 && peek(address - 1) >= Some(0o340);
    [0o30, 0o31].into_iter().all(|address| peek(address).unwrap_or(0) == 0) && image.units().any(is_request)
}

fn check(file: &ImageFile, to: Format) -> Result<()> {
    let (ImageFile { image, target, .. }, architecture) = (file, file.target.architecture);
    let lowest = image.segments.first().map_or(0, |segment| segment.address);
    let is_hosted = file.board().is_some_and(|board| board.hosted);
    let board = file.board().map(|board| board.name);
    let is_vector = |address: u32| address < 0o40 || (0o60..0o360).contains(&address);
    match to {
        Format::Rt11Sav
            if !is_hosted && image.units().any(|(address, unit)| is_vector(address) && unit != 0) =>
        {
            bail!(
                "it sets the machine's vectors, so it cannot run under RT-11\n  help: build it with --board rt11"
            )
        }
        Format::Lda | Format::Bin | Format::Hex | Format::Medium(_)
            if is_hosted && architecture == Architecture::Pdp11 && needs_rt11(image) =>
        {
            bail!("it calls RT-11, so it cannot run on a bare machine\n  help: build it with --board bare")
        }
        Format::Sblk if board != Some("its") => {
            bail!("it is not a program for ITS\n  help: build it with --board its")
        }
        Format::Pdp10Sav | Format::Exe | Format::Rim if board == Some("its") => {
            bail!("it calls ITS, which runs only sblk\n  help: build it with another --board")
        }
        Format::Rim if is_hosted => {
            bail!("it calls TOPS-10, so it cannot run on a bare machine\n  help: build it with --board bare")
        }
        Format::Bin => match image.start.filter(|&start| start != lowest) {
            Some(start)
                if !disassemble(architecture, lowest, &peek_image(image)).addresses.contains(&start) =>
            {
                bail!(
                    "it starts at {}, and a raw binary starts at its first byte",
                    architecture.address(start)
                )
            }
            _ if lowest != 0 => note(format_args!(
                "note: a raw binary holds no address; load this one at {}",
                target.architecture.address(lowest)
            )),
            _ => {}
        },
        _ => {}
    }
    Ok(())
}

impl Convert {
    pub fn run(self) -> Result<ExitCode> {
        let mut file =
            ImageFile::read(&self.image, self.target.as_deref().map(target_named).transpose()?, 0)?;
        let failure = || format!("cannot convert {} to {}", self.image.display(), self.output.display());
        let format = match (&self.format, format_of(file.target, &self.output)) {
            (Some(name), _) => format_named(file.target, name)?,
            (_, Some(format)) => format,
            _ if TARGETS.iter().any(|other| format_of(other, &self.output).is_some()) => {
                bail!("{}: that format is not for the {}", failure(), file.target.name)
            }
            _ => {
                return wrong(format!(
                    "the extension of {} names no format\n  help: give one with --format",
                    self.output.display()
                ));
            }
        };
        check(&file, format).with_context(failure)?;
        file.image.board = file.image.board.take().or(file.board().map(|board| board.name.into()));
        let packing = packing_for(format, self.packing)?;
        let blocks = on_medium(&self.image, &file.bytes)?.unwrap_or_default();
        let bytes = match format {
            Format::Medium(medium) => medium.write(&file.image, &blocks),
            _ => format.write_packed(&file.image, packing),
        };
        write_files(&[(&self.output, bytes.with_context(failure)?)], [&*self.image])?;
        match format {
            Format::Medium(_) if Medium::driven_by(&file.image).is_none() => note(
                "note: this system has no driver for the medium; one that is built for it keeps its blocks there",
            ),
            Format::Medium(_) => {}
            _ if !blocks.is_empty() => {
                note("note: the blocks are left out; `forthmeta screens pack` gets them")
            }
            _ => {}
        }
        note(format_args!(
            "{}: {} {}",
            self.output.display(),
            file.image.size(),
            file.target.architecture.units()
        ));
        Ok(ExitCode::SUCCESS)
    }
}

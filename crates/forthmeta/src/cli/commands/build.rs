//! `forthmeta build`

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::Result;
use clap::Args;
use forthmeta_forth::Location;
use forthmeta_image::TARGETS;

use crate::builder::Builder;
use crate::built::Built;
use crate::cli::console::Keyboard;
use crate::cli::options::BuildOptions;
use crate::cli::output::{note, print, write_files};
use crate::cli::program::announce;
use crate::setup::settings::{format_of, target_named};

/// Compile Forth sources into an image
#[derive(Args)]
#[command(after_help = "Examples:
  forthmeta build --target pdp11 kernel.fs
  forthmeta build --target 8080 game.fs --entry PLAY -o game.com
  forthmeta build --target pdp11 app.fs --blocks app.blk -o app.rk05")]
pub struct Build {
    /// pdp11, 8080 or pdp10
    #[arg(long)]
    target: String,
    /// Sources, compiled in order on top of the stock kernel
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The image to write; its extension picks the format [default: named after the last source]
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,
    /// The image's format; `forthmeta targets` lists them
    #[arg(long)]
    format: Option<String>,
    /// Put these blocks after the system on a bootable medium: a block file, a listing, or another medium
    #[arg(long, value_name = "FILE")]
    blocks: Option<PathBuf>,
    /// Bytes to a word in a PDP-10's sav or exe [default: 8]
    #[arg(long, value_name = "5|8")]
    packing: Option<u32>,
    /// Write the address and size of every word to this file
    #[arg(long, value_name = "FILE")]
    map: Option<PathBuf>,
    /// Write each source line beside its addresses, code and disassembly to this file
    #[arg(long, value_name = "FILE")]
    listing: Option<PathBuf>,
    /// Write the intermediate form of each native word to this file
    #[arg(long, value_name = "FILE")]
    ir: Option<PathBuf>,
    #[command(flatten)]
    options: BuildOptions,
}

impl Build {
    pub fn run(self) -> Result<ExitCode> {
        let built = self.builder().build_at(&mut Keyboard::default())?.with_room_checked()?;
        announce(&built);
        // Flushes what the sources printed.
        print("")?;
        let output = self.output.clone().unwrap_or_else(|| self.default_output(built.format()));
        let mut files = vec![(output.as_path(), built.bytes().to_vec())];
        if let Some(path) = &self.map {
            files.push((path, built.map().into_bytes()));
        }
        if let Some(path) = &self.listing {
            files.push((path, built.listing().into_bytes()));
        }
        if let Some(path) = &self.ir {
            files.push((path, built.ir().into()));
        }
        write_files(&files, built.inputs().chain(self.blocks.as_deref()))?;
        self.check_extension(&output, built.format());
        self.summarize(&built, &output);
        Ok(ExitCode::SUCCESS)
    }

    fn builder(&self) -> Builder {
        let mut builder = self.options.builder(&self.target, &self.files);
        builder = self.blocks.iter().fold(builder, Builder::blocks);
        builder = self.packing.into_iter().fold(builder, Builder::packing);
        if self.ir.is_some() {
            builder = builder.keep_ir();
        }
        match self.format.as_deref().or_else(|| self.format_of_output()) {
            Some(format) => builder.format(format),
            None => builder,
        }
    }

    /// The format that the output's extension names.
    fn format_of_output(&self) -> Option<&'static str> {
        let output = self.output.as_ref()?;
        let format = match target_named(&self.target) {
            Ok(target) => format_of(target, output),
            // A target of the user's own may borrow a format, or be told why it cannot.
            Err(_) => TARGETS.iter().find_map(|target| format_of(target, output)),
        };
        Some(format?.name())
    }

    /// Warns of an output whose name promises a format that it does not have.
    fn check_extension(&self, output: &Path, written: &str) {
        let named = TARGETS.iter().find_map(|target| Some((target.name, format_of(target, output)?.name())));
        if let Some((target, format)) = named
            && self.format.is_none()
            && format != written
        {
            note(format_args!(
                "warning: {format} is a format of the {target}, so {} is written as {written}\n  \
                 help: `forthmeta targets` lists the formats of the {}",
                output.display(),
                self.target
            ));
        }
    }

    fn default_output(&self, extension: &str) -> PathBuf {
        let stem = self.files.last().and_then(|file| file.file_stem()).unwrap_or("kernel".as_ref());
        Path::new(stem).with_added_extension(extension)
    }

    fn summarize(&self, built: &Built, output: &Path) {
        let sources =
            built.settings.options.files.iter().filter(|&&source| Some(source) != built.settings.driver);
        for (file, &source) in self.files.iter().zip(sources) {
            if let Location::BuiltIn(_) = built.library.source(source).location {
                note(format_args!("{}: using the built-in source", file.display()));
            }
        }
        built.stack_summary().into_iter().for_each(note);
        let units = built.symbols().notation.units();
        let has_several = built.usage().len() > 1;
        let usage = built.usage().iter().map(|usage| {
            let of = if has_several { format!(" of {}", usage.name) } else { String::new() };
            format!("{} {units}{of} used, {} free", usage.used, usage.free)
        });
        note(format_args!("{}: {}", output.display(), usage.collect::<Vec<_>>().join("; ")));
    }
}

//! `forthmeta build`

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::Args;
use forthmeta_forth::Location;
use forthmeta_image::{Architecture, Format};
use forthmeta_meta::Options;

use crate::atlas::{Atlas, symbols};
use crate::catalog::Target;
use crate::console::Keyboard;
use crate::listing::listing;
use crate::map::map;
use crate::output::{note, print, write_files};
use crate::program::{Compiled, compile};
use crate::settings::{BuildOptions, format_named, format_of};

/// Compile Forth sources into an image
#[derive(Args)]
#[command(after_help = "Examples:
  forthmeta build --target pdp11 kernel.fs
  forthmeta build --target 8080 game.fs --entry PLAY -o game.com")]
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
    /// Write the address and size of every word to this file
    #[arg(long, value_name = "FILE")]
    map: Option<PathBuf>,
    /// Write each source line beside its addresses, code and disassembly to this file
    #[arg(long, value_name = "FILE")]
    listing: Option<PathBuf>,
    #[command(flatten)]
    options: BuildOptions,
}

impl Build {
    pub fn run(self) -> Result<ExitCode> {
        let (options, format) = self.settle()?;
        // A target of the user's own has bytes, and its addresses are shown in hex.
        let architecture = options.architecture.unwrap_or(Architecture::I8080);
        let board = format!("{} {}", options.board, options.cpu);
        let mut compiled = compile(options, &self.options.folders, &self.files, &mut Keyboard::default())?;
        if let Format::Elf(_) = format {
            (compiled.build.image.symbols, compiled.build.image.board) =
                (symbols(&compiled.build.entries), Some(board));
        }
        print("")?;
        let stem = self.files.last().and_then(|file| file.file_stem()).unwrap_or("kernel".as_ref());
        let output =
            self.output.clone().unwrap_or_else(|| Path::new(stem).with_added_extension(format.name()));
        let bytes = format
            .write(&compiled.build.image)
            .with_context(|| format!("cannot write {}", output.display()))?;
        let mut files = vec![(output.as_path(), bytes)];
        let atlas = || Atlas::of_build(architecture, &compiled.build, &compiled.library);
        files.extend(self.map.as_deref().map(|path| (path, map(&atlas()).into_bytes())));
        files.extend(
            self.listing.as_deref().map(|path| (path, listing(&atlas(), &compiled.build.image).into_bytes())),
        );
        write_files(&files, compiled.inputs())?;
        self.summarize(compiled, &output, architecture);
        Ok(ExitCode::SUCCESS)
    }

    fn settle(&self) -> Result<(Options, Format)> {
        let has_folder = |folder: &Path| folder.join(&self.target).join("machine.fs").is_file();
        let target = match Target::named(&self.target) {
            Err(_) if self.options.folders.iter().any(|folder| has_folder(folder)) => {
                return Ok((self.options.options(&self.target), Format::Bin));
            }
            target => target?,
        };
        let format = match &self.format {
            Some(name) => Some(format_named(target, name)?),
            None => self.output.as_ref().and_then(|path| format_of(target, path)),
        };
        self.options.settle(target, format).map(|settings| (settings.options, settings.format))
    }

    fn summarize(&self, mut compiled: Compiled, output: &Path, architecture: Architecture) {
        for file in &self.files {
            let found = compiled.library.find(file, None);
            if found.is_ok_and(|id| matches!(compiled.library.source(id).location, Location::BuiltIn(_))) {
                note(format_args!("{}: using the built-in source", file.display()));
            }
        }
        let units = architecture.units();
        let usage = compiled.build.usage.iter().map(|usage| {
            let of =
                if compiled.build.usage.len() > 1 { format!(" of {}", usage.name) } else { String::new() };
            format!("{} {units}{of} used, {} free", usage.used, usage.free)
        });
        note(format_args!("{}: {}", output.display(), usage.collect::<Vec<_>>().join("; ")));
    }
}

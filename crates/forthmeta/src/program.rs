//! Gets an image: by building sources, or by reading a file.

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow};
use clap::Args;
use forthmeta_emu::{Machine, Setup};
use forthmeta_forth::{Content, Library, LoadError, Location};
use forthmeta_image::Image;
use forthmeta_meta::{Build, Options, Terminal};

use crate::atlas::Atlas;
use crate::catalog::Target;
use crate::files::FileOptions;
use crate::image_file::ImageFile;
use crate::output::note;
use crate::settings::{BuildOptions, number};
use crate::usage::wrong;

/// A build, with the sources that its places refer to.
pub struct Compiled {
    pub build: Build,
    pub library: Library,
}

/// Finds `files`, and adds them to the options.
pub fn find_sources(options: &mut Options, folders: &[PathBuf], files: &[PathBuf]) -> Result<Library> {
    let mut library = Library::new(folders.to_vec(), forthmeta_targets::FILES);
    for file in files {
        options.files.push(library.find(file, None).map_err(|error| match &error {
            LoadError::NotFound { near: Some(near), .. } => anyhow!("{error}\n  help: did you mean {near}?"),
            _ => error.into(),
        })?);
    }
    let has_screens =
        options.files.iter().any(|&file| matches!(library.source(file).content, Content::Screens(_)));
    if let Some(last) = options.files.last_mut().filter(|_| options.screen.is_some() && !has_screens) {
        *last = library.as_screens(*last);
    }
    Ok(library)
}

/// Builds `files`, and prints the warnings.
pub fn compile(
    mut options: Options,
    folders: &[PathBuf],
    files: &[PathBuf],
    terminal: &mut dyn Terminal,
) -> Result<Compiled> {
    let mut library = find_sources(&mut options, folders, files)?;
    let build = forthmeta_meta::build(&options, &mut library, terminal).map_err(|diagnostic| *diagnostic)?;
    build.warnings.iter().for_each(note);
    Ok(Compiled { build, library })
}

impl Compiled {
    /// The files of the host that were read.
    pub fn inputs(&self) -> impl Iterator<Item = &Path> {
        self.library.sources().filter_map(|source| match &source.location {
            Location::Disk(path) => Some(path.as_path()),
            Location::BuiltIn(_) => None,
        })
    }
}

/// What to run, and on what.
#[derive(Args)]
pub struct ProgramOptions {
    /// pdp11, 8080 or pdp10
    #[arg(long)]
    target: String,
    /// Sources to build first, or one image
    #[arg(value_name = "FILE")]
    sources: Vec<PathBuf>,
    /// Stop after this many instructions
    #[arg(long, value_name = "N", value_parser = number::<u64>)]
    pub max_steps: Option<u64>,
    /// Start an image here, whatever its file says
    #[arg(long, value_name = "ADDR", value_parser = number::<u32>)]
    start: Option<u32>,
    #[command(flatten)]
    pub files: FileOptions,
    /// What follows the program's name in its CP/M command
    #[arg(long, value_name = "TEXT", default_value = "", hide_default_value = true)]
    arguments: String,
    #[command(flatten)]
    build: BuildOptions,
}

impl ProgramOptions {
    /// Every file that the command line names as an input.
    pub fn given(&self) -> impl Iterator<Item = &Path> {
        self.sources.iter().chain(&self.files.blocks).chain(&self.files.files).map(PathBuf::as_path)
    }
}

enum Origin {
    Sources(Box<Compiled>),
    File(Image),
}

/// Something to run.
pub struct Program {
    setup: Setup,
    origin: Origin,
}

impl Program {
    pub fn get(options: &ProgramOptions, terminal: &mut dyn Terminal) -> Result<Self> {
        let ProgramOptions { sources, build, arguments, .. } = options;
        let target = Target::named(&options.target)?;
        let settings = build.settle(target, None)?;
        let (setup, origin) = match sources.iter().find(|file| ImageFile::is_one(file, target)) {
            Some(file) if sources.len() > 1 => {
                return wrong(format!("{} is an image, so it must be the only file", file.display()));
            }
            Some(file) => {
                let file = ImageFile::read(file, Some(target), settings.origin())?;
                let settings = build.or(file.board(), file.cpu()).settle(target, Some(file.format))?;
                let image = Image { start: options.start.or(file.image.start), ..file.image };
                let tape = file.tape.filter(|_| options.start.is_none());
                (Setup { tape, ..settings.setup() }, Origin::File(image))
            }
            None if options.start.is_some() => return wrong("--start is for an image, not for sources"),
            None => (
                settings.setup(),
                Origin::Sources(compile(settings.options, &build.folders, sources, terminal)?.into()),
            ),
        };
        Ok(Self { setup: Setup { arguments: arguments.clone(), ..setup }, origin })
    }

    pub fn boot(&self) -> Result<Box<dyn Machine>> {
        let image = match &self.origin {
            Origin::Sources(compiled) => &compiled.build.image,
            Origin::File(image) => image,
        };
        forthmeta_emu::boot(&self.setup, image).map_err(|error| match error {
            forthmeta_emu::Error::NoStart => anyhow!("{error}\n  help: give one with --start"),
            _ => error.into(),
        })
    }

    pub fn atlas(&self) -> Atlas<'_> {
        match &self.origin {
            Origin::Sources(compiled) => {
                Atlas::of_build(self.setup.architecture, &compiled.build, &compiled.library)
            }
            Origin::File(image) => Atlas::of_image(self.setup.architecture, image),
        }
    }

    /// The sources that were read.
    pub fn inputs(&self) -> impl Iterator<Item = &Path> {
        if let Origin::Sources(compiled) = &self.origin { Some(compiled.inputs()) } else { None }
            .into_iter()
            .flatten()
    }
}

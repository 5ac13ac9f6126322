//! Gets an image: by building sources, or by reading a file.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow};
use forthmeta_forth::{Library, LoadError, Location};
use forthmeta_image::{Format, Image};
use forthmeta_meta::{Build, Options, Terminal};

use crate::catalog::Target;
use crate::output::note;
use crate::settings::{BuildOptions, Settings, format_of};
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

pub fn read_image(path: &Path, format: Format, origin: u32) -> Result<Image> {
    let bytes = fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
    format
        .read(&bytes, origin)
        .with_context(|| format!("{} is not a sound {} file", path.display(), format.name()))
}

/// Something to run.
pub struct Program {
    pub settings: Settings,
    pub image: Image,
    /// Absent if the image came from a file.
    pub compiled: Option<Compiled>,
}

impl Program {
    /// `files` are sources, or one image.
    pub fn get(
        target: &'static Target,
        files: &[PathBuf],
        options: &BuildOptions,
        terminal: &mut dyn Terminal,
    ) -> Result<Self> {
        let image_file = files.iter().find_map(|file| Some((file, format_of(target, file)?)));
        let settings = options.settle(target, image_file.map(|(_, format)| format))?;
        match image_file {
            Some((file, _)) if files.len() > 1 => {
                wrong(format!("{} is an image, so it must be the only file", file.display()))
            }
            Some((file, format)) => {
                Ok(Self { image: read_image(file, format, settings.origin())?, settings, compiled: None })
            }
            None => {
                let compiled = compile(settings.options.clone(), &options.folders, files, terminal)?;
                Ok(Self { settings, image: compiled.build.image.clone(), compiled: Some(compiled) })
            }
        }
    }
}

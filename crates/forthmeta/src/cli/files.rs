//! The host's files that an emulated program, or a machine on a line, may use.

use std::fs::{self, File, OpenOptions};
use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use clap::Args;
use forthmeta_emu::{BLOCK_FILE, BOOT_MEDIUM, Files, Io};
use forthmeta_image::Medium;
use forthmeta_link::BlockServer;

use crate::setup::image_file::read_file;

#[derive(Args, Clone, Default)]
pub struct FileOptions {
    /// Keep the program's blocks in this file; it is made at the first write
    #[arg(long, value_name = "FILE")]
    pub blocks: Option<PathBuf>,
    /// Let a program under an operating system use this file, by its own name
    #[arg(long = "file", value_name = "FILE")]
    pub files: Vec<PathBuf>,
}

impl FileOptions {
    /// The world outside a machine. A bare one asks for blocks on its console line.
    pub fn io(&self, boot_medium: Option<&Path>) -> Result<Io> {
        let mut files = HostFiles::new(self.blocks.as_deref(), &self.files)?;
        files.given.extend(boot_medium.map(|path| (BOOT_MEDIUM.into(), path.into())));
        Ok(Io {
            files: Some(Box::new(files)),
            listener: Some(Box::new(BlockServer::default())),
            ..Io::default()
        })
    }
}

pub struct HostFiles {
    /// Each name, and the file that it means.
    given: Vec<(String, PathBuf)>,
    /// Written and not yet committed: a file, an offset and the bytes.
    pending: Vec<(PathBuf, u64, Vec<u8>)>,
}

/// The name that a program knows a file by.
fn name_of(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_ascii_uppercase();
    if name.contains('.') { name } else { name + "." }
}

/// Writes in place. What lies between the old end and the new bytes is blanks.
fn write_at(path: &Path, offset: u64, bytes: &[u8]) -> io::Result<()> {
    let mut file = OpenOptions::new().write(true).create(true).truncate(false).open(path)?;
    let length = file.metadata()?.len();
    file.seek(SeekFrom::Start(offset.min(length)))?;
    let padded = [&vec![b' '; offset.saturating_sub(length) as usize], bytes].concat();
    file.write_all(&padded).inspect_err(|_| drop(file.set_len(length)))
}

impl HostFiles {
    pub fn new(blocks: Option<&Path>, files: &[PathBuf]) -> Result<Self> {
        if let Some(folder) = files.iter().map(PathBuf::as_path).chain(blocks).find(|path| path.is_dir()) {
            bail!("{} is a folder, and not a file", folder.display());
        }
        let is_medium = |path: &&Path| {
            path.is_file() && read_file(path).is_ok_and(|file| Medium::of_file(&file).is_some())
        };
        if let Some(medium) = blocks.filter(is_medium) {
            bail!(
                "{} is a bootable medium, whose system a block would overwrite\n  \
                 help: run it as the image, or get its blocks with `forthmeta screens pack`",
                medium.display()
            );
        }
        let named = blocks
            .into_iter()
            .chain(files.iter().map(PathBuf::as_path))
            .map(|path| (name_of(path), path.to_owned()));
        let given =
            blocks.map(|path| (BLOCK_FILE.to_owned(), path.to_owned())).into_iter().chain(named).collect();
        Ok(Self { given, pending: Vec::new() })
    }

    fn path(&self, name: &str) -> Option<PathBuf> {
        self.given.iter().find(|(known, _)| known == name).map(|(_, path)| path.clone())
    }

    fn writable(&self, name: &str) -> Option<PathBuf> {
        let is_locked =
            |path: &PathBuf| fs::metadata(path).is_ok_and(|metadata| metadata.permissions().readonly());
        self.path(name).filter(|path| !is_locked(path))
    }
}

impl Files for HostFiles {
    fn size(&mut self, name: &str) -> Option<u64> {
        let path = self.path(name)?;
        let size =
            fs::metadata(&path).ok().map(|metadata| metadata.len()).or((name == BLOCK_FILE).then_some(0))?;
        let ends = self
            .pending
            .iter()
            .filter(|(file, ..)| *file == path)
            .map(|(_, offset, bytes)| offset + bytes.len() as u64);
        Some(ends.fold(size, u64::max))
    }

    fn create(&mut self, name: &str) -> Option<()> {
        let path = self.writable(name)?;
        self.pending.retain(|(file, ..)| *file != path);
        File::create(path).map(drop).ok()
    }

    /// The block file has no end: past its last screen it reads as blanks.
    fn read(&mut self, name: &str, offset: u64, buffer: &mut [u8]) -> Option<usize> {
        let (path, mut bytes) = (self.path(name)?, Vec::new());
        match File::open(&path) {
            Ok(mut file) => file
                .seek(SeekFrom::Start(offset))
                .and_then(|_| file.take(buffer.len() as u64).read_to_end(&mut bytes))
                .ok()?,
            Err(error) => (error.kind() == ErrorKind::NotFound && name == BLOCK_FILE).then_some(0)?,
        };
        for (_, start, newer) in self.pending.iter().filter(|(file, ..)| *file == path) {
            let overlap = newer
                .get(offset.checked_sub(*start).map_or(usize::MAX, |skipped| skipped as usize)..)
                .unwrap_or_default();
            let length = overlap.len().min(buffer.len());
            bytes.splice(..length.min(bytes.len()), overlap[..length].iter().copied());
        }
        if name == BLOCK_FILE {
            bytes.resize(buffer.len(), b' ');
        }
        buffer[..bytes.len()].copy_from_slice(&bytes);
        Some(bytes.len())
    }

    fn write(&mut self, name: &str, offset: u64, bytes: &[u8]) -> Option<()> {
        let path = self.writable(name)?;
        match self.pending.last_mut() {
            Some((file, start, earlier)) if *file == path && *start + earlier.len() as u64 == offset => {
                earlier.extend(bytes)
            }
            _ => self.pending.push((path, offset, bytes.to_vec())),
        }
        Some(())
    }

    fn commit(&mut self) -> Option<()> {
        self.pending.drain(..).try_for_each(|(path, offset, bytes)| write_at(&path, offset, &bytes)).ok()
    }

    fn is_writable(&mut self, name: &str) -> bool {
        self.writable(name).is_some()
    }

    fn names(&mut self) -> Vec<String> {
        let present = self.given.iter().filter(|(name, path)| name != BOOT_MEDIUM && path.exists());
        present.map(|(name, _)| name.clone()).collect()
    }

    fn delete(&mut self, name: &str) -> Option<()> {
        let path = self.writable(name)?;
        self.pending.retain(|(file, ..)| *file != path);
        fs::remove_file(path).ok()
    }

    fn rename(&mut self, old: &str, new: &str) -> Option<()> {
        self.commit()?;
        fs::rename(self.writable(old)?, self.writable(new)?).ok()
    }
}

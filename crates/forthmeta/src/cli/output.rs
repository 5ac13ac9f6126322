//! Writing files whole or not at all, and printing without panicking.

use std::fmt::Display;
use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use tempfile::{Builder, NamedTempFile};

/// Prints a line to standard error. There is nowhere to report that this failed.
pub fn note(line: impl Display) {
    let _ = writeln!(io::stderr(), "{line}");
}

/// Writes to standard output. A reader that has gone away has all that it wanted.
pub fn print(bytes: impl AsRef<[u8]>) -> Result<()> {
    let mut out = io::stdout();
    match out.write_all(bytes.as_ref()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(error).context("cannot write to standard output")
        }
        _ => Ok(()),
    }
}

/// The file that a path leads to, whether or not it exists yet.
fn resolved(path: &Path) -> PathBuf {
    let in_folder =
        || Some(fs::canonicalize(std::path::absolute(path).ok()?.parent()?).ok()?.join(path.file_name()?));
    fs::canonicalize(path).ok().or_else(in_folder).unwrap_or_else(|| path.to_owned())
}

/// Writes a finished copy beside the file. A device or a pipe cannot be replaced, so it gets none.
fn stage(path: &Path, bytes: &[u8]) -> io::Result<Option<NamedTempFile>> {
    let existing = fs::metadata(path).ok();
    match &existing {
        Some(metadata) if metadata.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
        Some(metadata) if !metadata.is_file() => return Ok(None),
        _ => {}
    }
    let folder = path.parent().unwrap_or(Path::new("."));
    let mut file = Builder::new().prefix(".forthmeta").make_in(folder, |path| fs::File::create_new(path))?;
    file.as_file_mut().write_all(bytes)?;
    existing.map_or(Ok(()), |metadata| file.as_file().set_permissions(metadata.permissions()))?;
    Ok(Some(file))
}

/// Writes every file, or leaves them all as they were. None may be one of `inputs`.
pub fn write_files<'a>(files: &[(&Path, Vec<u8>)], inputs: impl IntoIterator<Item = &'a Path>) -> Result<()> {
    let mut taken: Vec<PathBuf> = inputs.into_iter().map(resolved).collect();
    let mut staged = Vec::new();
    for (name, bytes) in files {
        let (path, failure) = (resolved(name), format!("cannot write {}", name.display()));
        let copy = stage(&path, bytes).context(failure.clone())?;
        if copy.is_some() && taken.contains(&path) {
            bail!("{failure}: it is also an input, or another output");
        }
        taken.push(path.clone());
        staged.push((copy, path, bytes, failure));
    }
    // Devices first, since only they can still fail for want of room.
    staged.sort_by_key(|(copy, ..)| copy.is_some());
    staged.into_iter().try_for_each(|(copy, path, bytes, failure)| {
        match copy {
            Some(copy) => copy.persist(path).map(drop).map_err(|error| error.error),
            None => fs::write(path, bytes),
        }
        .context(failure)
    })
}

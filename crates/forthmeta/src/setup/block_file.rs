//! Gets the blocks out of whatever holds them: a block file, a listing of screens, or a bootable medium.

use std::path::Path;

use anyhow::{Context, Result, bail};
use forthmeta_forth::{Content, Diagnostic, Flaw, Library, SCREEN_SIZE, Severity, SourceId};
use forthmeta_image::Medium;

/// What a block file would hold.
#[derive(Default)]
pub struct Blocks {
    pub bytes: Vec<u8>,
    /// About what a listing has that is left out.
    pub warnings: Vec<Diagnostic>,
}

/// The blocks after the system, if the file is a bootable medium.
pub fn on_medium(path: &Path, file: &[u8]) -> Result<Option<Vec<u8>>> {
    let blocks = Medium::of_file(file).map(|medium| medium.blocks(file)).transpose();
    blocks.with_context(|| format!("cannot read the blocks of {}", path.display()))
}

/// The blocks of a file of any of the three kinds.
pub fn blocks_in(path: &Path, file: Vec<u8>) -> Result<Blocks> {
    if let Some(bytes) = on_medium(path, &file)? {
        return Ok(Blocks { bytes, ..Blocks::default() });
    }
    let (mut library, name) = (Library::new(Vec::new(), &[]), path.display().to_string());
    library.offer(&name, file.clone());
    let source = library.find_offered(&name)?;
    let is_listing = match &library.source(source).content {
        Content::Screens(screens) => screens.is_listing(),
        // Blocks of data may look like anything, but they are whole.
        Content::Text(_) => !file.len().is_multiple_of(SCREEN_SIZE),
    };
    if is_listing { pack(&mut library, source) } else { Ok(Blocks { bytes: file, ..Blocks::default() }) }
}

/// The blocks of a listing.
pub fn pack(library: &mut Library, source: SourceId) -> Result<Blocks> {
    let source = library.as_screens(source);
    let screens = match &library.source(source).content {
        Content::Screens(screens) if screens.is_listing() => screens,
        _ => bail!("{} is a block file already", library.source(source).name),
    };
    let report = |severity, flaw: &Flaw| {
        let place = Some(library.excerpt(flaw.place(source)));
        Diagnostic { severity, message: flaw.message.clone(), place, notes: Vec::new(), help: None }
    };
    let mut blocks = Blocks::default();
    for (number, screen) in screens.iter() {
        if let Some(flaw) = &screen.error {
            return Err(report(Severity::Error, flaw).into());
        }
        blocks.warnings.extend(screen.warnings.iter().take(3).map(|flaw| report(Severity::Warning, flaw)));
        blocks.bytes.resize(number as usize * SCREEN_SIZE, b' ');
        blocks.bytes.extend(&screen.bytes);
    }
    if let Some(&line) = screens.outside.first() {
        let count = screens.outside.len();
        let message = format!("this line belongs to no screen, so it is left out (lines like it: {count})");
        blocks.warnings.push(report(Severity::Warning, &Flaw { line, column: 0, message }));
    }
    Ok(blocks)
}

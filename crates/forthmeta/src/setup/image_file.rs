//! Reads an image from a file, finding out its machine and its format.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, bail};
use forthmeta_image::{Board, Format, Image, TARGETS, Target, read_in_words};

use crate::setup::settings::format_of;
use crate::setup::usage::wrong;

const SIZE_LIMIT: u64 = 64 << 20;

pub struct ImageFile {
    pub target: &'static Target,
    pub format: Format,
    pub image: Image,
    /// Its words, if it is a tape with its own loader.
    pub tape: Option<Vec<u64>>,
    pub bytes: Vec<u8>,
}

pub fn read_file(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(SIZE_LIMIT + 1).read_to_end(&mut bytes))
        .with_context(|| format!("cannot read {}", path.display()))?;
    if bytes.len() as u64 > SIZE_LIMIT {
        bail!("cannot read {}: it has more than {} MB", path.display(), SIZE_LIMIT >> 20);
    }
    Ok(bytes)
}

/// Whether a target has Intel HEX, and this does not begin with another target's jump.
fn may_be_for(target: &Target, hex: &[u8]) -> bool {
    let shown = Format::Hex.read(hex, 0).ok().and_then(|image| image.first_jump());
    target.formats.contains(&Format::Hex) && shown.is_none_or(|(shown, _)| shown == target.architecture)
}

/// The contents decide where they can, since other people's tapes are often named `.bin` or `.ptap`.
fn identify(path: &Path, bytes: &[u8], given: Option<&'static Target>) -> Result<(&'static Target, Format)> {
    let targets = || TARGETS.iter().filter(|target| given.is_none_or(|given| given.name == target.name));
    let named: Vec<_> = targets().filter_map(|target| Some((target, format_of(target, path)?))).collect();
    let shown = match (Format::recognize(bytes), given) {
        // Intel HEX does not say what it is for, so what its first instruction suggests may be overruled.
        (Some((_, Format::Hex)), Some(given)) if may_be_for(given, bytes) => Some((given, Format::Hex)),
        (recognized, _) => recognized.map(|(architecture, format)| (architecture.target(), format)),
    };
    Ok(match (shown, &named[..]) {
        (_, &[(target, Format::Com)]) => (target, Format::Com),
        (Some((target, format)), _)
            if targets().any(|wanted| wanted.name == target.name)
                && (format != Format::Rt11Sav || named.iter().all(|&(_, named)| named != Format::Bin)) =>
        {
            (target, format)
        }
        (Some((target, format)), _) if named.iter().all(|&(_, named)| named != Format::Bin) => {
            bail!("{} is for the {} ({})", path.display(), target.name, format.description().0)
        }
        (_, &[only]) => only,
        (_, [(_, Format::Bin), ..]) => {
            return wrong(format!("{} is a raw binary, so name its machine with --target", path.display()));
        }
        // A damaged save file: RT-11's begin with a vector or zeros, and the PDP-10's with a count.
        (_, &[first, second]) => {
            if bytes.iter().take(5).skip(2).all(|&byte| byte == 0) {
                first
            } else {
                second
            }
        }
        (_, &[first, ..]) => first,
        _ => bail!(
            "{} is in no format that is known here\n  help: a raw binary needs --target, and the extension .bin",
            path.display()
        ),
    })
}

impl ImageFile {
    /// Whether a file is an image for a target, and not a source.
    pub fn is_one(path: &Path, target: &Target) -> bool {
        let is_text = |bytes: &[u8]| bytes.iter().all(|&byte| byte >= b'\t');
        format_of(target, path).is_some()
            || (path.is_file()
                && read_file(path).is_ok_and(|bytes| {
                    !is_text(&bytes)
                        && Format::recognize(&bytes).is_some_and(|(_, format)| format != Format::Rt11Sav)
                }))
            || TARGETS.iter().any(|other| format_of(other, path).is_some())
    }

    /// A raw binary is loaded at `origin`.
    pub fn read(path: &Path, given: Option<&'static Target>, origin: u32) -> Result<Self> {
        let bytes = read_file(path)?;
        let (target, format) = identify(path, &bytes, given)?;
        let image = format
            .read(&bytes, origin)
            .with_context(|| format!("{} is not a sound {} file", path.display(), format.name()))?;
        let tape = if format == Format::Rim { read_in_words(&bytes) } else { None };
        Ok(Self { target, format, image, tape, bytes })
    }

    /// The board that the file shows it is for. Intel HEX that begins at 100h is for CP/M.
    pub fn board(&self) -> Option<&'static Board> {
        let named = self.image.board.as_deref().and_then(|board| board.split(' ').next());
        let begins = |board: &Board| {
            self.format == Format::Hex
                && board.origin != 0
                && self.image.segments.first().is_some_and(|first| first.address == board.origin)
        };
        let is_shown = |board: &Board| match board.format {
            // A bare machine's save files have the same format.
            Format::Pdp10Sav => self.image.is_for_tops10(),
            format => format == self.format || begins(board),
        };
        let is_meant =
            |board: &&Board| named.map_or(board.hosted && is_shown(board), |name| name == board.name);
        self.target.boards.iter().find(is_meant)
    }

    /// The model that the file says it was built for.
    pub fn cpu(&self) -> Option<&str> {
        self.image.board.as_deref()?.split(' ').nth(1).filter(|cpu| self.target.cpus.contains(cpu))
    }
}

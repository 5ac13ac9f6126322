//! A memory image and its file formats. This crate knows no Forth.

mod bin;
mod boot_blocks;
mod com;
mod elf;
mod exe;
mod format;
mod hex;
mod lda;
mod medium;
mod rim;
mod rt11;
mod sav;
mod sblk;
mod target;
mod tops10;
mod words;

use std::ops::Range;

pub use format::Format;
pub use medium::Medium;
pub use rim::read_in_words;
pub use target::{Board, Call, ForthRegisters, TARGETS, Target};
pub use words::Packing;

/// A family of processors, which fixes the size of an address unit and how addresses are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Architecture {
    /// DEC's PDP-11: 16-bit addresses of bytes.
    Pdp11,
    /// Intel's 8080: 16-bit addresses of bytes.
    I8080,
    /// DEC's PDP-10: 18-bit addresses of 36-bit words.
    Pdp10,
}

impl Architecture {
    /// Writes an address as the machine's own manuals do: in octal for DEC's, in hex for Intel's.
    pub fn address(self, address: u32) -> String {
        self.target().digits(address.into(), self.target().address_bits)
    }

    /// What the plural of an address unit is called.
    pub fn units(self) -> &'static str {
        if self.target().unit_bits == 8 { "bytes" } else { "words" }
    }
}

/// A run of consecutive address units.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Segment {
    /// Where the first unit is loaded.
    pub address: u32,
    /// Bytes, or 36-bit words on the PDP-10.
    pub units: Vec<u64>,
}

impl Segment {
    /// The address after the last unit.
    pub fn end(&self) -> u32 {
        self.address + self.units.len() as u32
    }
}

/// A name for a stretch of memory.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    /// The name.
    pub name: String,
    /// The addresses.
    pub range: Range<u32>,
    /// Whether they hold machine code, and not data or a thread.
    pub is_code: bool,
}

/// What a loader puts in memory, and where it then starts.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Image {
    /// In rising order of address, neither touching nor overlapping.
    pub segments: Vec<Segment>,
    /// The start address, if the image has one.
    pub start: Option<u32>,
    /// In rising order of address. Only ELF keeps them.
    pub symbols: Vec<Symbol>,
    /// The board that it was built for. Only ELF keeps this.
    pub board: Option<String>,
}

impl Image {
    /// Makes an image from units in any order. Of two at one address the later wins, as in a loader.
    pub fn from_units(units: impl IntoIterator<Item = (u32, u64)>, start: Option<u32>) -> Self {
        let mut units: Vec<(u32, u64)> = units.into_iter().collect();
        units.sort_by_key(|&(address, _)| address);
        let mut segments: Vec<Segment> = Vec::new();
        for same_address in units.chunk_by(|a, b| a.0 == b.0) {
            let (address, unit) = same_address[same_address.len() - 1];
            match segments.last_mut() {
                Some(last) if last.end() == address => last.units.push(unit),
                _ => segments.push(Segment { address, units: vec![unit] }),
            }
        }
        Self { segments, start, ..Self::default() }
    }

    /// Every unit with its address, in rising order.
    pub fn units(&self) -> impl Iterator<Item = (u32, u64)> + '_ {
        self.segments.iter().flat_map(|segment| (segment.address..).zip(segment.units.iter().copied()))
    }

    /// How many units are loaded.
    pub fn size(&self) -> usize {
        self.segments.iter().map(|segment| segment.units.len()).sum()
    }

    /// The address after the last unit that is loaded.
    pub fn end(&self) -> u32 {
        self.segments.last().map_or(0, Segment::end)
    }

    /// If the image begins with a jump: whose instruction that is, and where it goes.
    pub fn first_jump(&self) -> Option<(Architecture, u32)> {
        let bytes: Vec<u8> = self.segments.first()?.units.iter().take(4).map(|&unit| unit as u8).collect();
        TARGETS.iter().find_map(|target| {
            let address = bytes.strip_prefix(target.jump?)?.first_chunk()?;
            Some((target.architecture, u16::from_le_bytes(*address).into()))
        })
    }

    /// The image of a byte-addressed machine from `base` to its end, with zeros in the gaps.
    fn bytes_from(&self, base: u32) -> Vec<u8> {
        let mut bytes = vec![0; self.end().saturating_sub(base) as usize];
        for (address, unit) in self.units().filter(|&(address, _)| address >= base) {
            bytes[(address - base) as usize] = unit as u8;
        }
        bytes
    }
}

/// Why an image cannot be read or written.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// The file is not what its format demands.
    #[error("at offset {offset}: {cause}")]
    Damaged {
        /// Counted in bytes from the start of the file.
        offset: usize,
        /// What is wrong there.
        cause: String,
    },
    /// The format cannot hold this image so that it would run.
    #[error("{0}")]
    Unfit(String),
}

fn damaged<T>(offset: usize, cause: impl Into<String>) -> Result<T, Error> {
    Err(Error::Damaged { offset, cause: cause.into() })
}

/// Pairs `bytes` with rising addresses from `address`.
fn located(address: u32, bytes: &[u8]) -> impl Iterator<Item = (u32, u64)> + '_ {
    (address..).zip(bytes.iter().map(|&byte| u64::from(byte)))
}

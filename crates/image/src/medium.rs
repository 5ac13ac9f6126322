//! Disks and tapes that boot a PDP-11.
//!
//! Each is a row of blocks of 1,024 bytes. The first holds the boot block, the next 56 are kept for
//! memory from address 0, and the rest are the running system's to use.

use std::ops::Range;

use crate::{Error, Image, boot_blocks, damaged, located};

const BLOCK: usize = 1024;
const BOOT_BLOCK: usize = 512;
/// The I/O page begins here, so no system reaches it.
const MEMORY: usize = 0o160000;
const FIRST_FREE_BLOCK: usize = 1 + MEMORY / BLOCK;
/// The boot blocks read a whole number of these, which are an RX01's sectors.
const PIECE: usize = 128;

// The header, which ends the boot block. `boot/common.fs` and `SAVE-SYSTEM` know it too.
const SIGNATURE: &[u8; 10] = b"forthmeta1";
const SIGNATURE_AT: usize = 0o756;
const MARK_AT: usize = 0o770;
const BLOCKS_GIVEN_AT: usize = 0o772;
const START_AT: usize = 0o774;
const LENGTH_AT: usize = 0o776;

/// Where a system that drives a medium has that medium's mark.
const DRIVER_MARK: u32 = 0o42;

const RX_SECTORS_TO_A_TRACK: usize = 26;

/// A kind of disk or tape, as a file with no header: what SIMH attaches, and a TU58 emulator serves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Medium {
    /// An RK05 pack.
    Rk05,
    /// An RL02 pack.
    Rl02,
    /// An RX01 floppy disk, with its sectors in physical order.
    Rx01,
    /// A TU58 cartridge.
    Tu58,
}

struct Facts {
    name: &'static str,
    description: &'static str,
    /// DEC's name for the device.
    mark: &'static [u8; 2],
    file_size: usize,
    /// Without an RL02's last track and an RX01's first, which are not ours to use.
    blocks: usize,
    boot_block: &'static [u16],
}

fn word(bytes: &[u8], offset: usize) -> usize {
    usize::from(u16::from_le_bytes([bytes[offset], bytes[offset + 1]]))
}

fn set_word(bytes: &mut [u8], offset: usize, word: usize) {
    bytes[offset..offset + 2].copy_from_slice(&(word as u16).to_le_bytes());
}

impl Medium {
    const ALL: [Self; 4] = [Self::Rk05, Self::Rl02, Self::Rx01, Self::Tu58];

    fn facts(self) -> Facts {
        let (name, description, mark, file_size, blocks, boot_block) = match self {
            Self::Rk05 => ("rk05", "bootable RK05 disk", b"RK", 2_494_464, 2436, boot_blocks::RK05),
            Self::Rl02 => ("rl02", "bootable RL02 disk", b"DL", 10_485_760, 10230, boot_blocks::RL02),
            Self::Rx01 => ("rx01", "bootable RX01 floppy disk", b"DX", 256_256, 247, boot_blocks::RX01),
            Self::Tu58 => ("tu58", "bootable TU58 cartridge", b"DD", 262_144, 256, boot_blocks::TU58),
        };
        Facts { name, description, mark, file_size, blocks, boot_block }
    }

    /// Its name as a format, which is also its file extension.
    pub fn name(self) -> &'static str {
        self.facts().name
    }

    pub(crate) fn description(self) -> &'static str {
        self.facts().description
    }

    /// How many blocks of 1,024 bytes it holds after the system.
    pub fn capacity(self) -> usize {
        self.facts().blocks - FIRST_FREE_BLOCK
    }

    /// The medium that a file is, whatever its name, if it has one of our boot blocks.
    pub fn of_file(file: &[u8]) -> Option<Self> {
        Self::ALL.into_iter().find(|medium| medium.boot_block(file).is_ok())
    }

    /// The medium that a system has the driver for.
    pub fn driven_by(system: &Image) -> Option<Self> {
        let cell = system.units().filter(|(address, _)| address & !1 == DRIVER_MARK);
        let mark: Vec<u8> = cell.map(|(_, unit)| unit as u8).collect();
        Self::ALL.into_iter().find(|medium| mark == medium.facts().mark)
    }

    /// The part of the file that DEC's ROM loads at address 0.
    pub fn loaded_by_rom(self) -> Range<usize> {
        let length = match self {
            Self::Rk05 | Self::Rl02 => BLOCK,
            Self::Rx01 => PIECE,
            Self::Tu58 => BOOT_BLOCK,
        };
        self.offset_of(0)..self.offset_of(0) + length
    }

    /// Where in the file a piece is. An RX01 has them in RT-11's order, from track 1 on: every second
    /// sector of a track, and each track begun six sectors later than the last.
    fn offset_of(self, piece: usize) -> usize {
        if self != Self::Rx01 {
            return piece * PIECE;
        }
        let (track, index) = (piece / RX_SECTORS_TO_A_TRACK, piece % RX_SECTORS_TO_A_TRACK);
        let second_turn = usize::from(index >= RX_SECTORS_TO_A_TRACK / 2);
        let sector = (2 * index + second_turn + 6 * track) % RX_SECTORS_TO_A_TRACK;
        ((track + 1) * RX_SECTORS_TO_A_TRACK + sector) * PIECE
    }

    /// A stretch of the row of blocks. It is short if the file is.
    fn gather(self, file: &[u8], stretch: Range<usize>) -> Vec<u8> {
        let offsets = (stretch.start / PIECE..stretch.end.div_ceil(PIECE)).map(|piece| self.offset_of(piece));
        let mut bytes = Vec::new();
        offsets.map_while(|offset| file.get(offset..offset + PIECE)).for_each(|piece| bytes.extend(piece));
        bytes.truncate(stretch.len());
        bytes
    }

    fn boot_block(self, file: &[u8]) -> Result<Vec<u8>, Error> {
        let block = self.gather(file, 0..BOOT_BLOCK);
        if block.len() < BOOT_BLOCK {
            return damaged(file.len(), "the file ends before its boot block does");
        }
        if !block[SIGNATURE_AT..].starts_with(SIGNATURE) {
            return damaged(self.offset_of(0), "this is no boot block of forthmeta's");
        }
        if !block[MARK_AT..].starts_with(self.facts().mark) {
            return damaged(self.offset_of(0), "this boot block is for another device");
        }
        Ok(block)
    }

    fn make_boot_block(self, system: &Image, blocks_given: usize) -> Result<Vec<u8>, Error> {
        let Some(start) = system.start else {
            return Err(Error::Unfit("a system that boots needs a start address".into()));
        };
        // The boot block moves itself to just above the system, and must not land on itself.
        let length = (system.end() as usize).next_multiple_of(PIECE).max(BOOT_BLOCK);
        if length + BOOT_BLOCK > MEMORY {
            let limit = MEMORY - BOOT_BLOCK;
            return Err(Error::Unfit(format!("a system that boots must end below {limit:06o}")));
        }
        let mut block: Vec<u8> = self.facts().boot_block.iter().flat_map(|word| word.to_le_bytes()).collect();
        block.resize(SIGNATURE_AT, 0);
        block.extend(SIGNATURE);
        block.extend(self.facts().mark);
        block.resize(BOOT_BLOCK, 0);
        set_word(&mut block, BLOCKS_GIVEN_AT, blocks_given);
        set_word(&mut block, START_AT, start as usize);
        set_word(&mut block, LENGTH_AT, length);
        Ok(block)
    }

    /// The contents of a file that boots `system`, and has `blocks` after it. The others are blank.
    pub fn write(self, system: &Image, blocks: &[u8]) -> Result<Vec<u8>, Error> {
        let (given, capacity) = (blocks.len().div_ceil(BLOCK), self.capacity());
        let needed = blocks_in_use(blocks);
        if needed > capacity {
            let name = self.name();
            return Err(Error::Unfit(format!("there are {needed} blocks, and the {name} holds {capacity}")));
        }
        if let Some(other) = Self::driven_by(system).filter(|&other| other != self) {
            return Err(Error::Unfit(format!(
                "this system keeps its blocks on an {}\n  help: build it again for the {}",
                other.name(),
                self.name()
            )));
        }
        let mut row = self.make_boot_block(system, given.min(capacity))?;
        row.resize(BLOCK, 0);
        row.extend(system.bytes_from(0));
        row.resize(FIRST_FREE_BLOCK * BLOCK, 0);
        row.extend(blocks);
        row.resize(self.facts().blocks * BLOCK, b' ');
        let mut file = vec![0; self.facts().file_size];
        for (piece, bytes) in row.chunks(PIECE).enumerate() {
            file[self.offset_of(piece)..][..PIECE].copy_from_slice(bytes);
        }
        Ok(file)
    }

    /// The system that a file boots.
    pub(crate) fn read(self, file: &[u8]) -> Result<Image, Error> {
        let header = self.boot_block(file)?;
        let (start, length) = (word(&header, START_AT), word(&header, LENGTH_AT));
        let place = |offset: usize| self.offset_of(offset / PIECE) + offset % PIECE;
        if !(BOOT_BLOCK..=MEMORY - BOOT_BLOCK).contains(&length) || !length.is_multiple_of(PIECE) {
            return damaged(place(LENGTH_AT), format!("no system has the length {length:06o}"));
        }
        if start >= length || !start.is_multiple_of(2) {
            return damaged(
                place(START_AT),
                format!("the start address {start:06o} is not a word of the system"),
            );
        }
        let system = self.gather(file, BLOCK..BLOCK + length);
        if system.len() < length {
            return damaged(file.len(), "the file ends inside the system");
        }
        Ok(Image::from_units(located(0, &system), Some(start as u32)))
    }

    /// The blocks after the system: as many as it was made with, or up to the last that is not blank.
    pub fn blocks(self, file: &[u8]) -> Result<Vec<u8>, Error> {
        let given = word(&self.boot_block(file)?, BLOCKS_GIVEN_AT);
        let mut blocks = self.gather(file, FIRST_FREE_BLOCK * BLOCK..self.facts().blocks * BLOCK);
        blocks.truncate(given.max(blocks_in_use(&blocks)) * BLOCK);
        Ok(blocks)
    }
}

/// How many blocks there are up to the last that is not blank.
fn blocks_in_use(blocks: &[u8]) -> usize {
    blocks.iter().rposition(|&byte| byte != b' ').map_or(0, |last| last / BLOCK + 1)
}

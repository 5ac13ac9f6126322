//! The BDOS's calls for files and drives. A file control block holds all that is known of an open
//! file. Every drive shows the same files.

use std::fmt;

use rustc_hash::FxHashMap;

use super::computer::Bytes;
use crate::{BLOCK_FILE, Files, Io};

pub(super) const DEFAULT_BUFFER: u16 = 0x80;
/// A: and B:.
pub(super) const DRIVES: u8 = 2;
const RECORD: usize = 128;
/// No file grows beyond this many records: the 8 MB of the largest disk, less its directory.
const CAPACITY: u64 = 0xFF80;

// Places in a file control block.
const CONTROL_SIZE: usize = 36;
const NAME: usize = 1;
const NAME_SIZE: usize = 11;
const READ_ONLY: usize = 9;
const EXTENT: usize = 12;
const MODULE: usize = 14;
const RECORD_COUNT: usize = 15;
const NEW_NAME: usize = 17;
const NEXT: usize = 32;
const RANDOM: usize = 33;

const SELECT_DRIVE: u8 = 14;
const OPEN: u8 = 15;
const CLOSE: u8 = 16;
const DELETE: u8 = 19;
const READ_NEXT: u8 = 20;
const WRITE_NEXT: u8 = 21;
const MAKE: u8 = 22;
const RENAME: u8 = 23;
const DRIVES_IN_USE: u8 = 24;
const CURRENT_DRIVE: u8 = 25;
const LOCK_DRIVE: u8 = 28;
const LOCKED_DRIVES: u8 = 29;
const READ_RANDOM: u8 = 33;
const WRITE_RANDOM: u8 = 34;
const FILE_SIZE: u8 = 35;
const POSITION: u8 = 36;
const WRITE_WITH_ZEROS: u8 = 40;

const FAILED: u8 = 0xFF;
const END_OF_FILE: u8 = 1;
const DISK_FULL: u8 = 2;
const PAST_THE_DISK: u8 = 6;
const END_OF_TEXT: u8 = 0x1A;
/// What a disk holds where nothing has been written since it was formatted.
const FORMAT_FILL: u8 = 0xE5;

/// A name as a control block holds it.
pub(super) fn padded_name(name: &str) -> Vec<u8> {
    let (stem, kind) = name.split_once('.').unwrap_or((name, ""));
    let padded = |part: &str, length| part.bytes().chain([b' '; 8]).take(length).collect::<Vec<u8>>();
    [padded(stem, 8), padded(kind, 3)].concat()
}

/// A fault for which the BDOS ends the program.
pub(super) struct BdosError {
    drive: u8,
    cause: &'static str,
}

impl fmt::Display for BdosError {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "Bdos Err On {}: {}", char::from(b'A' + self.drive % 32), self.cause)
    }
}

struct ControlBlock([u8; CONTROL_SIZE]);

impl ControlBlock {
    /// Without the attributes, which are in bit 7.
    fn padded_name_at(&self, offset: usize) -> Vec<u8> {
        self.0[offset..][..NAME_SIZE].iter().map(|byte| byte & 0x7F).collect()
    }

    fn name_at(&self, offset: usize) -> String {
        let name: String = self.padded_name_at(offset).into_iter().map(char::from).collect();
        format!("{}.{}", name[..8].trim_end(), name[8..].trim_end())
    }

    /// The files that the name stands for. A `?` matches any character.
    fn matches(&self, files: &mut dyn Files) -> Vec<String> {
        let pattern = self.padded_name_at(NAME);
        if !pattern.contains(&b'?') {
            let name = self.name_at(NAME);
            return files.size(&name).map(|_| name).into_iter().collect();
        }
        let fits = |name: &String| {
            pattern.iter().zip(padded_name(name)).all(|(&wanted, found)| wanted == b'?' || wanted == found)
        };
        files.names().into_iter().filter(fits).collect()
    }

    fn position(&self) -> u64 {
        (u64::from(self.0[MODULE] & 15) * 32 + u64::from(self.0[EXTENT] & 31)) * 128 + u64::from(self.0[NEXT])
    }

    fn seek(&mut self, record: u64) {
        (self.0[MODULE], self.0[EXTENT], self.0[NEXT]) =
            ((record >> 12) as u8, (record >> 7) as u8 & 31, record as u8 & 127);
    }

    fn set_random(&mut self, record: u64) {
        self.0[RANDOM..].copy_from_slice(&record.to_le_bytes()[..3]);
    }

    /// Fills in what the directory says of a file.
    fn open(&mut self, name: &str, files: &mut dyn Files) -> Option<()> {
        let records = files.size(name)?.div_ceil(RECORD as u64);
        self.0[NAME..][..NAME_SIZE].copy_from_slice(&padded_name(name));
        self.0[READ_ONLY] |= if files.is_writable(name) { 0 } else { 0x80 };
        self.0[MODULE] = 0;
        self.0[RECORD_COUNT] = records.saturating_sub(u64::from(self.0[EXTENT]) * 128).min(128) as u8;
        Some(())
    }
}

#[derive(Default)]
pub(super) struct Disks {
    current: u8,
    /// A bit for each drive that may not be written, with A: the lowest.
    locked: u8,
    /// The size that the directory still gives for each file that has been written and not closed.
    stale_sizes: FxHashMap<String, u64>,
}

impl Disks {
    pub fn reset(&mut self) {
        (self.current, self.locked) = (0, 0);
    }

    /// Makes a call whose argument is in DE and whose record is at `buffer`, and gives its result.
    pub fn call(
        &mut self,
        function: u8,
        bytes: &mut Bytes,
        argument: u16,
        buffer: u16,
        io: &mut Io,
    ) -> Result<u8, BdosError> {
        match function {
            SELECT_DRIVE => self.current = select(argument as u8)?,
            DRIVES_IN_USE => return Ok((1 << DRIVES) - 1),
            CURRENT_DRIVE => return Ok(self.current),
            LOCK_DRIVE => self.locked |= 1 << self.current,
            LOCKED_DRIVES => return Ok(self.locked),
            _ => return self.call_for_file(function, bytes, argument.into(), buffer.into(), io),
        }
        Ok(0)
    }

    fn call_for_file(
        &mut self,
        function: u8,
        bytes: &mut Bytes,
        address: usize,
        buffer: usize,
        io: &mut Io,
    ) -> Result<u8, BdosError> {
        let (Some(&control), Some(&(mut record)), Some(files)) =
            (bytes[address..].first_chunk(), bytes[buffer..].first_chunk(), io.files.as_deref_mut())
        else {
            return Ok(FAILED);
        };
        let mut control = ControlBlock(control);
        self.check(function, &control, files)?;
        let result = self.serve(function, &mut control, &mut record, files).unwrap_or(FAILED);
        if matches!(function, READ_NEXT | READ_RANDOM) {
            bytes[buffer..][..RECORD].copy_from_slice(&record);
        }
        let changed = if matches!(function, FILE_SIZE | POSITION) { CONTROL_SIZE } else { RANDOM };
        bytes[address..][..changed].copy_from_slice(&control.0[..changed]);
        Ok(result)
    }

    fn check(&self, function: u8, control: &ControlBlock, files: &mut dyn Files) -> Result<(), BdosError> {
        let drive = match control.0[0] & 31 {
            0 | 31 => self.current,
            number => select(number - 1)?,
        };
        let changes_a_file =
            matches!(function, DELETE | RENAME | WRITE_NEXT | WRITE_RANDOM | WRITE_WITH_ZEROS);
        if (changes_a_file || function == MAKE) && self.locked & 1 << drive != 0 {
            return Err(BdosError { drive, cause: "R/O" });
        }
        if changes_a_file && control.matches(files).iter().any(|name| !files.is_writable(name)) {
            return Err(BdosError { drive, cause: "File R/O" });
        }
        Ok(())
    }

    fn serve(
        &mut self,
        function: u8,
        control: &mut ControlBlock,
        record: &mut [u8; RECORD],
        files: &mut dyn Files,
    ) -> Option<u8> {
        let name = control.name_at(NAME);
        match function {
            OPEN => {
                let found = control.matches(files).into_iter().next()?;
                control.open(&found, files)?;
            }
            MAKE => {
                files.create(&name)?;
                self.stale_sizes.remove(&name);
                control.open(&name, files)?;
            }
            CLOSE => {
                self.stale_sizes.remove(&name);
                files.size(&name)?;
                files.commit()?;
            }
            DELETE => {
                let doomed = Some(control.matches(files)).filter(|names| !names.is_empty())?;
                for name in doomed {
                    self.stale_sizes.remove(&name);
                    files.delete(&name)?;
                }
            }
            RENAME => files.rename(&name, &control.name_at(NEW_NAME))?,
            FILE_SIZE => {
                let size = self.stale_sizes.get(&name).copied().or_else(|| files.size(&name));
                control.set_random(size.unwrap_or(0).div_ceil(RECORD as u64));
            }
            POSITION => control.set_random(control.position()),
            READ_NEXT | WRITE_NEXT => {
                let result = self.transfer(function, control, record, files)?;
                control.seek(control.position() + u64::from(result == 0));
                return Some(result);
            }
            READ_RANDOM | WRITE_RANDOM | WRITE_WITH_ZEROS => {
                let &[low, high, 0] = &control.0[RANDOM..] else { return Some(PAST_THE_DISK) };
                control.seek(u16::from_le_bytes([low, high]).into());
                return self.transfer(function, control, record, files);
            }
            // No program may list the user's files.
            _ => return None,
        }
        Some(0)
    }

    fn transfer(
        &mut self,
        function: u8,
        control: &ControlBlock,
        record: &mut [u8; RECORD],
        files: &mut dyn Files,
    ) -> Option<u8> {
        let (name, offset) = (control.name_at(NAME), control.position() * RECORD as u64);
        let size = files.size(&name)?;
        if matches!(function, READ_NEXT | READ_RANDOM) {
            match files.read(&name, offset, record)? {
                0 => return Some(END_OF_FILE),
                length => record[length..].fill(END_OF_TEXT),
            }
            return Some(0);
        }
        if offset >= size && control.position() >= CAPACITY {
            return Some(DISK_FULL);
        }
        // The records that are passed over keep what the disk held. The block file is blank without end.
        let gap = if name == BLOCK_FILE { 0 } else { offset.saturating_sub(size) };
        let mut bytes = vec![if function == WRITE_WITH_ZEROS { 0 } else { FORMAT_FILL }; gap as usize];
        bytes.extend(&record[..]);
        let written = files.write(&name, offset - gap, &bytes);
        self.stale_sizes.entry(name).or_insert(size);
        Some(written.map_or(DISK_FULL, |()| 0))
    }
}

fn select(drive: u8) -> Result<u8, BdosError> {
    if drive < DRIVES { Ok(drive) } else { Err(BdosError { drive, cause: "Select" }) }
}

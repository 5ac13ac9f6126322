//! The BDOS's file calls. A file control block holds all that is known of an open file.

use super::computer::Bytes;
use crate::{Files, Io};

pub(super) const DEFAULT_BUFFER: u16 = 0x80;
const RECORD: usize = 128;
const BLOCK_SIZE: usize = 36;
const EXTENT: usize = 12;
const MODULE: usize = 14;
const RECORD_COUNT: usize = 15;
const NEXT: usize = 32;
const RANDOM: usize = 33;
const FAILED: u8 = 0xFF;
const END_OF_FILE: u8 = 1;
const DISK_FULL: u8 = 2;
const END_OF_TEXT: u8 = 0x1A;

/// A name as a control block holds it.
pub(super) fn padded_name(name: &str) -> Vec<u8> {
    let (stem, kind) = name.split_once('.').unwrap_or((name, ""));
    let padded = |part: &str, length| part.bytes().chain([b' '; 8]).take(length).collect::<Vec<u8>>();
    [padded(stem, 8), padded(kind, 3)].concat()
}

struct Block<'a>(&'a mut [u8; BLOCK_SIZE]);

impl Block<'_> {
    fn name(&self) -> String {
        let part = |bytes: &[u8]| bytes.iter().map(|&byte| char::from(byte & 0x7F)).collect::<String>();
        format!("{}.{}", part(&self.0[1..9]).trim_end(), part(&self.0[9..12]).trim_end())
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

    fn serve(&mut self, function: u8, record: &mut [u8; RECORD], files: &mut dyn Files) -> Option<u8> {
        let name = self.name();
        if function == 22 {
            files.create(&name)?;
        }
        let records = files.size(&name)?.div_ceil(RECORD as u64);
        if matches!(function, 33 | 34 | 40) {
            self.seek(u16::from_le_bytes([self.0[RANDOM], self.0[RANDOM + 1]]).into());
        }
        let offset = self.position() * RECORD as u64;
        match function {
            15 | 22 => {
                self.0[MODULE] = 0;
                self.0[RECORD_COUNT] = records.saturating_sub(u64::from(self.0[EXTENT]) * 128).min(128) as u8;
            }
            16 => files.commit()?,
            20 | 33 => match files.read(&name, offset, record)? {
                0 => return Some(END_OF_FILE),
                length => record[length..].fill(END_OF_TEXT),
            },
            21 | 34 | 40 if files.write(&name, offset, record).is_none() => return Some(DISK_FULL),
            21 | 34 | 40 => {}
            35 => self.set_random(records),
            36 => self.set_random(self.position()),
            // No program may list, delete or rename the user's files.
            _ => return None,
        }
        if matches!(function, 20 | 21) {
            self.seek(self.position() + 1);
        }
        Some(0)
    }
}

/// Makes a call with the control block at `block` and the record at `buffer`, and gives its result.
pub(super) fn call(function: u8, bytes: &mut Bytes, block: u16, buffer: u16, io: &mut Io) -> u8 {
    let (block, buffer) = (usize::from(block), usize::from(buffer));
    let (Some(&(mut control)), Some(&(mut record)), Some(files)) =
        (bytes[block..].first_chunk(), bytes[buffer..].first_chunk(), io.files.as_deref_mut())
    else {
        return FAILED;
    };
    let result = Block(&mut control).serve(function, &mut record, files).unwrap_or(FAILED);
    if matches!(function, 20 | 33) {
        bytes[buffer..][..RECORD].copy_from_slice(&record);
    }
    let changed = if matches!(function, 35 | 36) { BLOCK_SIZE } else { RANDOM };
    bytes[block..][..changed].copy_from_slice(&control[..changed]);
    result
}

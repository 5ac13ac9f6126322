//! The RK11 disk controller with one RK05, whose pack is the block file. A transfer takes no time.

use std::ops::RangeInclusive;

use crate::{BLOCK_FILE, Files};

pub(super) const REGISTERS: RangeInclusive<u16> = 0o177400..=0o177412;
const ERRORS: usize = 1;
const CONTROL: usize = 2;
const COUNT: usize = 3;
const BUS_ADDRESS: usize = 4;
const DISK_ADDRESS: usize = 5;
const READY: u16 = 0o200;
const FAILED: u16 = 0o140000;
const SECTORS: u64 = 12;
const TRACKS: u64 = 406;

#[derive(Default)]
pub(super) struct Rk11([u16; 6]);

fn index(address: u16) -> usize {
    usize::from(address - REGISTERS.start()) / 2
}

impl Rk11 {
    pub fn read(&self, address: u16) -> u16 {
        let failed = if self.0[ERRORS] == 0 { 0 } else { FAILED };
        self.0[index(address)] | [0o4700, 0, READY | failed, 0, 0, 0][index(address)]
    }

    pub fn write(&mut self, address: u16, word: u16, ram: &mut [u8], files: Option<&mut Box<dyn Files>>) {
        match (index(address), word & 0o17) {
            (CONTROL, 1) => *self = Self::default(),
            (CONTROL, function @ (3 | 5)) => {
                self.0[ERRORS] = self.transfer(function == 3, ram, files).err().unwrap_or(0)
            }
            (COUNT.., _) => self.0[index(address)] = word,
            _ => {}
        }
    }

    /// `Err` is the bit for the error register.
    fn transfer(
        &mut self,
        writes: bool,
        ram: &mut [u8],
        files: Option<&mut Box<dyn Files>>,
    ) -> Result<(), u16> {
        let place = u64::from(self.0[DISK_ADDRESS]);
        let files = files
            .filter(|_| place >> 13 == 0)
            .and_then(|files| files.size(BLOCK_FILE).map(|_| files))
            .ok_or(0o200_u16)?;
        let (track, sector) = (place >> 4, place & 15);
        if sector >= SECTORS || track >= TRACKS {
            return Err(if sector >= SECTORS { 0o40 } else { 0o100 });
        }
        let (start, length) =
            (usize::from(self.0[BUS_ADDRESS]), 2 * usize::from(self.0[COUNT].wrapping_neg()));
        let (buffer, offset) =
            (ram.get_mut(start..start + length).ok_or(0o2000_u16)?, (track * SECTORS + sector) * 512);
        if writes {
            files.write(BLOCK_FILE, offset, buffer).and_then(|()| files.commit()).ok_or(0o20000_u16)?;
        } else {
            files.read(BLOCK_FILE, offset, buffer).ok_or(0o2_u16)?;
        }
        (self.0[BUS_ADDRESS], self.0[COUNT]) = ((start + length) as u16, 0);
        Ok(())
    }
}

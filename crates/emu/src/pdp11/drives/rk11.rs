//! The RK11 controller, with an RK05.

use super::{Controller, Volume, buffer};

const DRIVE_STATUS: usize = 0;
const ERRORS: usize = 1;
const CONTROL: usize = 2;
const COUNT: usize = 3;
const BUS_ADDRESS: usize = 4;
const DISK_ADDRESS: usize = 5;

const RESET: u16 = 1;
const WRITE: u16 = 3;
const READ: u16 = 5;
const READY_RK05: u16 = 0o4700;
const READY: u16 = 0o200;
const FAILED: u16 = 0o140000;

const BAD_CHECKSUM: u16 = 0o2;
const NO_SECTOR: u16 = 0o40;
const NO_CYLINDER: u16 = 0o100;
const NO_DRIVE: u16 = 0o200;
const NO_MEMORY: u16 = 0o2000;
const WRITE_LOCKED: u16 = 0o20000;
const OVERRUN: u16 = 0o40000;

const SECTOR: usize = 512;
const SECTORS: usize = 12;
const TRACKS: usize = 406;

#[derive(Default)]
pub(super) struct Rk11([u16; 6]);

impl Controller for Rk11 {
    fn read(&mut self, register: usize) -> u16 {
        match register {
            DRIVE_STATUS => READY_RK05,
            CONTROL if self.0[ERRORS] == 0 => READY,
            CONTROL => READY | FAILED,
            _ => self.0[register],
        }
    }

    fn write(&mut self, register: usize, word: u16, ram: &mut [u8], volume: &mut Volume) {
        match (register, word & 0o17) {
            (CONTROL, RESET) => *self = Self::default(),
            (CONTROL, function @ (WRITE | READ)) => {
                self.0[ERRORS] = self.transfer(function, ram, volume).err().unwrap_or(0)
            }
            (COUNT.., _) => self.0[register] = word,
            _ => {}
        }
    }
}

impl Rk11 {
    /// `Err` is the bit for the error register.
    fn transfer(&mut self, function: u16, ram: &mut [u8], volume: &mut Volume) -> Result<(), u16> {
        let place = usize::from(self.0[DISK_ADDRESS]);
        let (drive, track, sector) = (place >> 13, place >> 4 & 0o777, place & 15);
        let offset = (track * SECTORS + sector) * SECTOR;
        let buffer = buffer(ram, self.0[BUS_ADDRESS], self.0[COUNT]).ok_or(NO_MEMORY)?;
        match function {
            _ if drive != 0 || !volume.is_present() => return Err(NO_DRIVE),
            _ if sector >= SECTORS => return Err(NO_SECTOR),
            _ if track >= TRACKS => return Err(NO_CYLINDER),
            _ if offset + buffer.len() > TRACKS * SECTORS * SECTOR => return Err(OVERRUN),
            WRITE => volume.write(offset, buffer, SECTOR).ok_or(WRITE_LOCKED)?,
            _ => volume.read(offset, buffer).ok_or(BAD_CHECKSUM)?,
        }
        (self.0[BUS_ADDRESS], self.0[COUNT]) = (self.0[BUS_ADDRESS].wrapping_add(buffer.len() as u16), 0);
        Ok(())
    }
}

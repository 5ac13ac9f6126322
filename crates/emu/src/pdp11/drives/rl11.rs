//! The RL11 controller, with an RL02.

use super::{Controller, Volume, buffer};

const CONTROL: usize = 0;
const BUS_ADDRESS: usize = 1;
const DISK_ADDRESS: usize = 2;
const MULTIPURPOSE: usize = 3;

const GET_STATUS: u16 = 0o4;
const SEEK: u16 = 0o6;
const READ_HEADER: u16 = 0o10;
const WRITE: u16 = 0o12;
const READ: u16 = 0o14;
const FUNCTION: u16 = 0o16;
const UNIT: u16 = 0o1400;
const DRIVE_READY: u16 = 0o1;
const READY: u16 = 0o200;

const INCOMPLETE: u16 = 0o102000;
const BAD_CHECKSUM: u16 = 0o104000;
const NO_HEADER: u16 = 0o112000;
const NO_MEMORY: u16 = 0o120000;
const DRIVE_ERROR: u16 = 0o140000;

/// The status of an RL02 whose heads are on a track, and the bit that a locked one adds.
const ON_TRACK: u16 = 0o235;
const WRITE_LOCKED: u16 = 0o20000;

// A seek's disk address, beside the distance.
const INWARD: u16 = 0o4;
const HEAD_1: u16 = 0o20;

const SECTOR: usize = 256;
const SECTORS: usize = 40;
const LAST_CYLINDER: u16 = 511;

#[derive(Default)]
pub(super) struct Rl11 {
    registers: [u16; 4],
    /// Where the heads are: twice the cylinder, and the head.
    track: u16,
}

impl Controller for Rl11 {
    fn read(&mut self, register: usize) -> u16 {
        let value = self.registers[register];
        match register {
            CONTROL if value & UNIT == 0 => value | READY | DRIVE_READY,
            CONTROL => value | READY,
            _ => value,
        }
    }

    fn write(&mut self, register: usize, word: u16, ram: &mut [u8], volume: &mut Volume) {
        if register != CONTROL {
            self.registers[register] = word;
        } else if word & READY == 0 {
            self.registers[CONTROL] =
                word & (UNIT | FUNCTION) | self.obey(word, ram, volume).err().unwrap_or(0);
        }
    }
}

impl Rl11 {
    /// `Err` is the bits for the control register.
    fn obey(&mut self, command: u16, ram: &mut [u8], volume: &mut Volume) -> Result<(), u16> {
        match command & FUNCTION {
            _ if command & UNIT != 0 || !volume.is_present() => return Err(INCOMPLETE),
            GET_STATUS => {
                self.registers[MULTIPURPOSE] = ON_TRACK | (u16::from(volume.is_locked()) * WRITE_LOCKED)
            }
            SEEK => self.seek(self.registers[DISK_ADDRESS]),
            READ_HEADER => self.registers[MULTIPURPOSE] = self.track << 6,
            function @ (WRITE | READ) => self.transfer(function, ram, volume)?,
            _ => {}
        }
        Ok(())
    }

    fn seek(&mut self, movement: u16) {
        let (from, distance) = (self.track / 2, movement >> 7);
        let to = if movement & INWARD == 0 { from.saturating_sub(distance) } else { from + distance };
        self.track = 2 * to.min(LAST_CYLINDER) + u16::from(movement & HEAD_1 != 0);
    }

    /// A transfer does not seek, and cannot leave its track.
    fn transfer(&mut self, function: u16, ram: &mut [u8], volume: &mut Volume) -> Result<(), u16> {
        let [_, address, place, count] = self.registers;
        let sector = usize::from(place & 0o77);
        if place >> 6 != self.track || sector >= SECTORS {
            return Err(NO_HEADER);
        }
        let buffer = buffer(ram, address, count).ok_or(NO_MEMORY)?;
        let length = buffer.len().min((SECTORS - sector) * SECTOR);
        let offset = (usize::from(self.track) * SECTORS + sector) * SECTOR;
        if function == WRITE {
            volume.write(offset, &buffer[..length], SECTOR).ok_or(DRIVE_ERROR)?;
        } else {
            volume.read(offset, &mut buffer[..length]).ok_or(BAD_CHECKSUM)?;
        }
        self.registers[BUS_ADDRESS] = address.wrapping_add(length as u16);
        self.registers[DISK_ADDRESS] = place + length.div_ceil(SECTOR) as u16;
        self.registers[MULTIPURPOSE] = count.wrapping_add(length as u16 / 2);
        if length < buffer.len() { Err(INCOMPLETE) } else { Ok(()) }
    }
}

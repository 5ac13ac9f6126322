//! The disks and the tape. Each controller has one drive, never interrupts, and takes no time.

mod rk11;
mod rl11;
mod rx11;
mod tu58;

use std::ops::RangeInclusive;

use forthmeta_image::Medium;

use crate::Files;

/// The file that a drive holds.
pub(super) struct Volume<'a> {
    files: &'a mut dyn Files,
    name: &'static str,
}

impl Volume<'_> {
    fn is_present(&mut self) -> bool {
        self.files.size(self.name).is_some()
    }

    fn is_locked(&mut self) -> bool {
        !self.files.is_writable(self.name)
    }

    /// A short file reads as zeros.
    fn read(&mut self, offset: usize, buffer: &mut [u8]) -> Option<()> {
        let length = self.files.read(self.name, offset as u64, buffer)?;
        buffer[length..].fill(0);
        Some(())
    }

    /// The rest of the last sector is filled with zeros.
    fn write(&mut self, offset: usize, bytes: &[u8], sector: usize) -> Option<()> {
        let mut sectors = bytes.to_vec();
        sectors.resize(bytes.len().next_multiple_of(sector), 0);
        self.files.write(self.name, offset as u64, &sectors)?;
        self.files.commit()
    }
}

/// Registers are numbered from 0, in words.
trait Controller {
    fn read(&mut self, register: usize) -> u16;
    fn write(&mut self, register: usize, word: u16, ram: &mut [u8], volume: &mut Volume);
}

/// A controller on the bus, and the name of the file in its drive.
pub(super) struct Drive {
    controller: Box<dyn Controller>,
    addresses: RangeInclusive<u16>,
    file: &'static str,
}

impl Drive {
    pub fn new(medium: Medium, file: &'static str) -> Option<Self> {
        let (controller, addresses): (Box<dyn Controller>, _) = match medium {
            Medium::Rk05 => (Box::new(rk11::Rk11::default()), 0o177400..=0o177412),
            Medium::Rl02 => (Box::new(rl11::Rl11::default()), 0o174400..=0o174406),
            Medium::Rx01 => (Box::new(rx11::Rx11::default()), 0o177170..=0o177172),
            Medium::Tu58 => (Box::new(tu58::Tu58::default()), 0o176500..=0o176506),
            _ => return None,
        };
        Some(Self { controller, addresses, file })
    }

    pub fn answers(&self, address: u16) -> bool {
        self.addresses.contains(&address)
    }

    fn register(&self, address: u16) -> usize {
        usize::from(address - self.addresses.start()) / 2
    }

    pub fn read(&mut self, address: u16) -> u16 {
        self.controller.read(self.register(address))
    }

    pub fn write(&mut self, address: u16, word: u16, ram: &mut [u8], files: &mut dyn Files) {
        self.controller.write(self.register(address), word, ram, &mut Volume { files, name: self.file });
    }
}

/// The memory that a transfer covers. The count is of words, and negative.
fn buffer(ram: &mut [u8], address: u16, count: u16) -> Option<&mut [u8]> {
    ram.get_mut(usize::from(address)..)?.get_mut(..2 * usize::from(count.wrapping_neg()))
}

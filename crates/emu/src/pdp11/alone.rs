//! The processor on memory that the caller keeps.

use super::cpu::{Bus, Cpu};
use crate::{Memory, Processor};

struct Borrowed<'a>(&'a mut dyn Memory);

impl Bus for Borrowed<'_> {
    fn read_word(&mut self, address: u16) -> Option<u16> {
        Some(u16::from_le_bytes([self.read_byte(address)?, self.read_byte(address | 1)?]))
    }

    fn read_byte(&mut self, address: u16) -> Option<u8> {
        self.0.read(address.into()).map(|unit| unit as u8)
    }

    fn write_word(&mut self, address: u16, word: u16) -> Option<()> {
        let [low, high] = word.to_le_bytes();
        self.write_byte(address, low)?;
        self.write_byte(address | 1, high)
    }

    fn write_byte(&mut self, address: u16, byte: u8) -> Option<()> {
        self.0.write(address.into(), byte.into())
    }

    fn attend(&mut self) {}
}

impl Processor for Cpu {
    fn step(&mut self, memory: &mut dyn Memory) -> Result<(), String> {
        let bus = &mut Borrowed(memory);
        self.fetch(bus)
            .and_then(|instruction| self.execute(bus, instruction))
            .map_err(|event| event.describe())
    }
}

//! The sizes of a target's cells and addresses.

use super::value::{NUMBER_BITS, Value};

/// A character is one address unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Geometry {
    pub cell_bits: u32,
    pub unit_bits: u32,
    pub address_bits: u32,
    /// Address units to a cell. The least significant comes first.
    pub cell: u32,
    /// Cells lie at multiples of this.
    pub alignment: u32,
}

impl Default for Geometry {
    /// Enough to read the words that describe the real target.
    fn default() -> Self {
        Self { cell_bits: 16, unit_bits: 8, address_bits: 16, cell: 2, alignment: 1 }
    }
}

impl Geometry {
    pub fn new(cell_bits: u32, unit_bits: u32, address_bits: u32, alignment: u32) -> Option<Self> {
        let cell = cell_bits.checked_div(unit_bits)?;
        let sound = (16..=NUMBER_BITS).contains(&cell_bits)
            && unit_bits >= 8
            && cell * unit_bits == cell_bits
            && (14..=cell_bits.min(20)).contains(&address_bits)
            && (1..=cell).contains(&alignment);
        sound.then_some(Self { cell_bits, unit_bits, address_bits, cell, alignment })
    }

    pub fn mask(self) -> u64 {
        (1 << self.cell_bits) - 1
    }

    pub fn unit_mask(self) -> u64 {
        (1 << self.unit_bits) - 1
    }

    pub fn address_space(self) -> u32 {
        1 << self.address_bits
    }

    pub fn signed(self, value: Value) -> i64 {
        ((value.number() << (64 - self.cell_bits)) as i64) >> (64 - self.cell_bits)
    }

    pub fn wrap(self, number: i64) -> Value {
        Value::plain(number as u64 & self.mask())
    }

    pub fn flag(self, flag: bool) -> Value {
        self.wrap(-i64::from(flag))
    }

    /// One of the address units of a cell, which keeps the cell's origin.
    pub fn unit_of(self, cell: Value, index: u32) -> Value {
        cell.with_number(cell.number() >> (index * self.unit_bits) & self.unit_mask())
    }

    pub fn aligned(self, address: u32) -> u32 {
        address.next_multiple_of(self.alignment)
    }
}

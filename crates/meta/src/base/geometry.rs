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

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::Geometry;
    use crate::base::{Area, Origin, Value};

    fn geometries() -> impl Strategy<Value = Geometry> {
        let known = [(16, 8, 16, 2), (16, 8, 16, 1), (36, 36, 18, 1), (32, 8, 20, 4)];
        prop::sample::select(
            known
                .map(|(cell, unit, address, alignment)| {
                    Geometry::new(cell, unit, address, alignment).unwrap()
                })
                .to_vec(),
        )
    }

    proptest! {
        #[test]
        fn a_signed_number_that_fits_survives_wrapping(geometry in geometries(), number in -32768_i64..32768) {
            prop_assert_eq!(geometry.signed(geometry.wrap(number)), number);
        }

        #[test]
        fn the_units_of_a_cell_add_up_to_it_and_keep_its_tags(geometry in geometries(), number: i64) {
            let cell = geometry.wrap(number).with_origin(Origin(7)).in_area(Area::Host);
            let units: Vec<Value> = (0..geometry.cell).map(|index| geometry.unit_of(cell, index)).collect();
            let sum = units.iter().rev().fold(0, |high, unit| high << geometry.unit_bits | unit.number());
            prop_assert_eq!(sum, cell.number());
            prop_assert!(units.iter().all(|unit| unit.origin() == Origin(7) && unit.is_in(Area::Host)));
        }
    }

    #[test]
    fn a_machine_that_cannot_be_modelled_has_none() {
        for (cell, unit, address, alignment) in
            [(12, 12, 12, 1), (16, 0, 16, 1), (18, 8, 16, 1), (16, 8, 16, 4)]
        {
            assert_eq!(Geometry::new(cell, unit, address, alignment), None);
        }
    }
}

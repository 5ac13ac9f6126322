//! A cell as the host holds it, and the sizes of the target's cells.

use crate::origin::Origin;

const NUMBER_BITS: u32 = 36;
const NUMBER: u64 = (1 << NUMBER_BITS) - 1;
pub(crate) const ORIGIN_LIMIT: u32 = (1 << 24) - 1;
const SPACES: u64 = 7 << 61;

/// Where an address points, if not into the image.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Space {
    /// The memory of `HOST` words, which has its own addresses. Also marks their tokens.
    Host = 1,
    /// A transient buffer in the window.
    Window = 2,
    /// A return address into the recorded form.
    Form = 4,
}

/// A number of the target's width, together with what the host knows of where it came from.
/// Programs see the number alone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Value(pub u64);

impl Value {
    pub const ZERO: Self = Self(0);

    /// `number` must already fit the cell.
    pub fn plain(number: impl Into<u64>) -> Self {
        Self(number.into() & NUMBER)
    }

    pub fn number(self) -> u64 {
        self.0 & NUMBER
    }

    /// The number as an address. One too great for that is the greatest, which no memory has.
    pub fn address(self) -> u32 {
        u32::try_from(self.number()).unwrap_or(u32::MAX)
    }

    pub fn origin(self) -> Origin {
        Origin((self.0 >> NUMBER_BITS) as u32 & ORIGIN_LIMIT)
    }

    pub fn is_in(self, space: Space) -> bool {
        self.0 >> 61 & space as u64 != 0
    }

    /// Whether this is a number and no more.
    pub fn is_plain(self) -> bool {
        self.0 <= NUMBER
    }

    pub fn with_number(self, number: impl Into<u64>) -> Self {
        Self(self.0 & !NUMBER | number.into() & NUMBER)
    }

    pub fn with_origin(self, origin: Origin) -> Self {
        Self(self.0 & (SPACES | NUMBER) | u64::from(origin.0) << NUMBER_BITS)
    }

    pub const fn in_space(self, space: Space) -> Self {
        Self(self.0 | (space as u64) << 61)
    }

    /// An address plus a number stays in its space; the difference of two addresses is in none.
    pub fn in_space_of_sum(self, a: Self, b: Self) -> Self {
        Self(self.0 | (a.0 ^ b.0) & SPACES).in_data_space()
    }

    /// Arithmetic on a return address into the recorded form does not give another.
    fn in_data_space(self) -> Self {
        Self(self.0 & !((Space::Form as u64) << 61))
    }

    /// The address `units` further on. It may lie past the end of memory.
    pub fn plus(self, units: u32) -> Self {
        self.with_number(self.number() + u64::from(units))
    }
}

/// The sizes of a target's cells and addresses. A character is one address unit.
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

    pub fn aligned(self, address: u32) -> u32 {
        address.next_multiple_of(self.alignment)
    }
}

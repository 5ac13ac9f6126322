//! A cell as the host holds it.

use super::Origin;

pub(super) const NUMBER_BITS: u32 = 36;
const NUMBER: u64 = (1 << NUMBER_BITS) - 1;
const AREA_SHIFT: u32 = 61;
const AREAS: u64 = 7 << AREA_SHIFT;

/// Where an address points, if not into the image.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Area {
    /// The memory of `HOST` words, which has its own addresses. Also marks their tokens.
    Host = 1,
    /// A transient buffer in the window.
    Window = 2,
    /// A return address into the recorded form.
    Form = 4,
}

/// A number of the target's width, together with what the host knows of where it came from.
/// Programs see the number alone. From the low bits up, it packs the number, an origin and the areas.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Value(u64);

impl Value {
    pub const ZERO: Self = Self(0);
    /// The return address that goes back to Rust.
    pub const DONE: Self = Self(u32::MAX as u64).in_area(Area::Form);
    /// The return address that frees a frame of locals, and then returns.
    pub const LEAVE_FRAME: Self = Self(u32::MAX as u64 - 1).in_area(Area::Form);

    /// `number` must already fit the cell.
    pub fn plain(number: impl Into<u64>) -> Self {
        Self(number.into() & NUMBER)
    }

    /// A length, or an index that a cell can hold.
    pub fn count(count: usize) -> Self {
        Self::plain(count as u64)
    }

    /// For keeping in memory, which the system can hand out untouched only as plain integers.
    pub fn to_bits(self) -> u64 {
        self.0
    }

    pub fn from_bits(bits: u64) -> Self {
        Self(bits)
    }

    pub fn number(self) -> u64 {
        self.0 & NUMBER
    }

    /// The number as an address. One too great for that is the greatest, which no memory has.
    pub fn address(self) -> u32 {
        u32::try_from(self.number()).unwrap_or(u32::MAX)
    }

    pub fn origin(self) -> Origin {
        Origin((self.0 >> NUMBER_BITS) as u32 & Origin::LIMIT)
    }

    pub fn is_in(self, area: Area) -> bool {
        self.0 >> AREA_SHIFT & area as u64 != 0
    }

    /// Whether this is a number and no more.
    pub fn is_plain(self) -> bool {
        self.0 <= NUMBER
    }

    pub fn with_number(self, number: impl Into<u64>) -> Self {
        Self(self.0 & !NUMBER | number.into() & NUMBER)
    }

    pub fn with_origin(self, origin: Origin) -> Self {
        Self(self.0 & (AREAS | NUMBER) | u64::from(origin.0) << NUMBER_BITS)
    }

    pub const fn in_area(self, area: Area) -> Self {
        Self(self.0 | (area as u64) << AREA_SHIFT)
    }

    /// An address plus a number stays in its area, and the difference of two addresses is in none.
    /// Arithmetic on a return address into the recorded form does not give another.
    pub fn in_area_of_sum(self, a: Self, b: Self) -> Self {
        let areas = (a.0 ^ b.0) & AREAS;
        Self((self.0 | areas) & !((Area::Form as u64) << AREA_SHIFT))
    }

    /// The address `units` further on. It may lie past the end of memory.
    pub fn plus(self, units: u32) -> Self {
        self.with_number(self.number() + u64::from(units))
    }
}

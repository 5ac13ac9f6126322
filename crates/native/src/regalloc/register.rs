//! Registers, sets of them, and the other places where a value may be.

use std::ops::{BitAnd, BitOr, BitOrAssign, Sub, SubAssign};

/// Registers are numbered in the order in which they take arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Register(u8);

impl Register {
    pub const fn new(index: usize) -> Self {
        Self(index as u8)
    }

    pub const fn index(self) -> usize {
        self.0 as usize
    }

    pub const fn only(self) -> RegisterSet {
        RegisterSet(1 << self.0)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct RegisterSet(u32);

impl RegisterSet {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self(u32::MAX);

    pub const fn from_bits(bits: u32) -> Self {
        Self(bits)
    }

    pub const fn first(count: usize) -> Self {
        if count < 32 { Self((1 << count) - 1) } else { Self::ALL }
    }

    pub fn bits(self) -> u32 {
        self.0
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn contains(self, register: Register) -> bool {
        !(self & register).is_empty()
    }

    pub fn lowest(self) -> Option<Register> {
        (!self.is_empty()).then(|| Register(self.0.trailing_zeros() as u8))
    }

    pub fn highest(self) -> Option<Register> {
        self.0.checked_ilog2().map(|index| Register(index as u8))
    }

    /// From the lowest.
    pub fn iter(mut self) -> impl Iterator<Item = Register> {
        std::iter::from_fn(move || self.lowest().inspect(|&lowest| self -= lowest))
    }
}

impl From<Register> for RegisterSet {
    fn from(register: Register) -> Self {
        register.only()
    }
}

impl From<Option<Register>> for RegisterSet {
    fn from(register: Option<Register>) -> Self {
        register.map_or(Self::NONE, Register::only)
    }
}

impl FromIterator<Register> for RegisterSet {
    fn from_iter<I: IntoIterator<Item = Register>>(registers: I) -> Self {
        registers.into_iter().fold(Self::NONE, BitOr::bitor)
    }
}

impl<T: Into<RegisterSet>> BitOr<T> for RegisterSet {
    type Output = Self;

    fn bitor(self, other: T) -> Self {
        Self(self.0 | other.into().0)
    }
}

impl<T: Into<RegisterSet>> BitAnd<T> for RegisterSet {
    type Output = Self;

    fn bitand(self, other: T) -> Self {
        Self(self.0 & other.into().0)
    }
}

impl<T: Into<RegisterSet>> Sub<T> for RegisterSet {
    type Output = Self;

    fn sub(self, other: T) -> Self {
        Self(self.0 & !other.into().0)
    }
}

impl<T: Into<RegisterSet>> BitOrAssign<T> for RegisterSet {
    fn bitor_assign(&mut self, other: T) {
        *self = *self | other;
    }
}

impl<T: Into<RegisterSet>> SubAssign<T> for RegisterSet {
    fn sub_assign(&mut self, other: T) {
        *self = *self - other;
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Register(Register),
    /// A cell of the stack that holds return addresses, counted from the first that was pushed.
    Cell(usize),
}

impl Place {
    pub fn register(self) -> Option<Register> {
        if let Self::Register(register) = self { Some(register) } else { None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    Place(Place),
    Constant(u64),
}

impl Source {
    pub fn place(self) -> Option<Place> {
        if let Self::Place(place) = self { Some(place) } else { None }
    }

    pub fn register(self) -> Option<Register> {
        self.place()?.register()
    }
}

impl From<Register> for Place {
    fn from(register: Register) -> Self {
        Self::Register(register)
    }
}

impl From<Register> for Source {
    fn from(register: Register) -> Self {
        Self::Place(register.into())
    }
}

impl From<Place> for Source {
    fn from(place: Place) -> Self {
        Self::Place(place)
    }
}

//! What instructions work on.

index_vec::define_index_type! {
    /// An SSA value: the result of one instruction, or a parameter of one block.
    pub(crate) struct Value = u32;
    DISPLAY_FORMAT = "v{}";
}

pub(crate) type ByValue<T> = index_vec::IndexVec<Value, T>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Address {
    pub base: Option<Value>,
    pub offset: u64,
    /// Whether a byte lies there, and not a cell.
    pub byte: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Operand {
    Value(Value),
    /// Cut down to the width of a cell.
    Constant(u64),
    Memory(Address),
}

impl Operand {
    pub const ZERO: Self = Self::Constant(0);

    /// The value that must be at hand to use this.
    pub fn value(self) -> Option<Value> {
        match self {
            Self::Value(value) => Some(value),
            Self::Memory(address) => address.base,
            Self::Constant(_) => None,
        }
    }

    pub fn constant(self) -> Option<u64> {
        if let Self::Constant(number) = self { Some(number) } else { None }
    }

    pub fn is_value(self) -> bool {
        matches!(self, Self::Value(_))
    }

    pub fn is_memory(self) -> bool {
        matches!(self, Self::Memory(_))
    }

    pub fn is_byte(self) -> bool {
        matches!(self, Self::Memory(Address { byte: true, .. }))
    }
}

impl From<Value> for Operand {
    fn from(value: Value) -> Self {
        Self::Value(value)
    }
}

/// The width of a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Bits(pub u32);

impl Bits {
    pub const fn mask(self) -> u64 {
        (1 << self.0) - 1
    }

    pub const fn sign_bit(self) -> u64 {
        1 << (self.0 - 1)
    }

    pub fn signed(self, number: u64) -> i64 {
        (number << (64 - self.0)) as i64 >> (64 - self.0)
    }

    pub fn constant(self, number: i64) -> Operand {
        Operand::Constant(number as u64 & self.mask())
    }

    /// Whether memory is addressed in bytes. Otherwise a character takes a whole cell.
    pub fn has_bytes(self) -> bool {
        self.0 == 16
    }

    /// How many address units a cell takes.
    pub fn cell(self) -> u64 {
        if self.has_bytes() { 2 } else { 1 }
    }
}

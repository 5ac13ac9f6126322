//! What instructions and branches do.

use super::{Bits, Operand};
use crate::interface::Callee;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Binary {
    Add,
    Subtract,
    Multiply,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    /// A shift to the right that keeps the sign.
    ShiftSigned,
}

impl Binary {
    pub fn commutes(self) -> bool {
        matches!(self, Self::Add | Self::Multiply | Self::And | Self::Or | Self::Xor)
    }

    pub fn is_shift(self) -> bool {
        matches!(self, Self::ShiftLeft | Self::ShiftRight | Self::ShiftSigned)
    }

    pub fn evaluate(self, bits: Bits, a: u64, b: u64) -> u64 {
        let count = b.min(63) as u32;
        let result = match self {
            Self::Add => a + b,
            Self::Subtract => a.wrapping_sub(b),
            Self::Multiply => a.wrapping_mul(b),
            Self::And => a & b,
            Self::Or => a | b,
            Self::Xor => a ^ b,
            Self::ShiftLeft => a << count,
            Self::ShiftRight => a >> count,
            Self::ShiftSigned => (bits.signed(a) >> count) as u64,
        };
        result & bits.mask()
    }
}

/// "Less" and "greater" are for signed numbers, "below" and "above" for unsigned ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Condition {
    Less,
    NotLess,
    Greater,
    NotGreater,
    Below,
    NotBelow,
    Above,
    NotAbove,
    Equal,
    Unequal,
    /// Some bit is set in both.
    Overlap,
    Disjoint,
}

use Condition::{
    Above, Below, Disjoint, Equal, Greater, Less, NotAbove, NotBelow, NotGreater, NotLess, Overlap, Unequal,
};

impl Condition {
    pub fn opposite(self) -> Self {
        match self {
            Less => NotLess,
            NotLess => Less,
            Greater => NotGreater,
            NotGreater => Greater,
            Below => NotBelow,
            NotBelow => Below,
            Above => NotAbove,
            NotAbove => Above,
            Equal => Unequal,
            Unequal => Equal,
            Overlap => Disjoint,
            Disjoint => Overlap,
        }
    }

    /// The same for the operands the other way round.
    pub fn reversed(self) -> Self {
        match self {
            Less => Greater,
            Greater => Less,
            NotLess => NotGreater,
            NotGreater => NotLess,
            Below => Above,
            Above => Below,
            NotBelow => NotAbove,
            NotAbove => NotBelow,
            Equal | Unequal | Overlap | Disjoint => self,
        }
    }

    /// The same order, for signed numbers.
    pub fn signed(self) -> Self {
        match self {
            Below => Less,
            NotBelow => NotLess,
            Above => Greater,
            NotAbove => NotGreater,
            _ => self,
        }
    }

    /// The same order, for unsigned numbers.
    pub fn unsigned(self) -> Self {
        match self {
            Less => Below,
            NotLess => NotBelow,
            Greater => Above,
            NotGreater => NotAbove,
            _ => self,
        }
    }

    pub fn is_unsigned(self) -> bool {
        self.signed() != self
    }

    pub fn tests_bits(self) -> bool {
        matches!(self, Overlap | Disjoint)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Test {
    pub condition: Condition,
    pub operands: [Operand; 2],
}

impl Test {
    pub fn new(condition: Condition, a: Operand, b: Operand) -> Self {
        Self { condition, operands: [a, b] }
    }

    pub fn opposite(self) -> Self {
        Self { condition: self.condition.opposite(), ..self }
    }

    pub fn reversed(self) -> Self {
        Self::new(self.condition.reversed(), self.operands[1], self.operands[0])
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Op {
    Binary(Binary),
    /// All ones if the condition holds, and otherwise zero.
    Flag(Condition),
    Fetch,
    /// To the first operand, from the second.
    Store,
    /// `+!`, with the operands of a store.
    AddTo,
    Wide(Wide),
    Call(Callee),
    /// Moves its operand to the data stack in memory.
    Push,
    Pop,
    /// Runs a word on the data stack in memory, which it may leave at any depth.
    Run(Callee),
}

impl Op {
    pub fn callee(&self) -> Option<&Callee> {
        if let Self::Call(callee) | Self::Run(callee) = self { Some(callee) } else { None }
    }
}

/// Arithmetic with two results. Operands and results are in the order of the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Wide {
    /// `D+`
    Sum,
    /// `M*`
    Product,
    /// `UM*`
    UnsignedProduct,
    /// `/MOD`
    Quotient,
    /// `UM/MOD`
    UnsignedQuotient,
}

impl Wide {
    pub fn operands(self) -> usize {
        match self {
            Self::Sum => 4,
            Self::UnsignedQuotient => 3,
            Self::Product | Self::UnsignedProduct | Self::Quotient => 2,
        }
    }

    pub fn may_throw(self) -> bool {
        matches!(self, Self::Quotient | Self::UnsignedQuotient)
    }

    /// `None` if it throws.
    pub fn evaluate(self, bits: Bits, operands: &[u64]) -> Option<[u64; 2]> {
        let signed = |number: u64| i128::from(bits.signed(number));
        let join = |low: u64, high: u64| i128::from(high) << bits.0 | i128::from(low);
        let split = |double: i128| [double, double >> bits.0];
        let results = match (self, operands) {
            (Self::Sum, &[a, b, c, d]) => split(join(a, b) + join(c, d)),
            (Self::Product, &[a, b]) => split(signed(a) * signed(b)),
            (Self::UnsignedProduct, &[a, b]) => split(i128::from(a) * i128::from(b)),
            (Self::Quotient, &[a, b]) if b != 0 => [signed(a) % signed(b), signed(a) / signed(b)],
            (Self::UnsignedQuotient, &[low, high, divisor]) if high < divisor => {
                [join(low, high) % i128::from(divisor), join(low, high) / i128::from(divisor)]
            }
            _ => return None,
        };
        Some(results.map(|result| result as u64 & bits.mask()))
    }
}

//! Value ranges: what a value is known to lie within, as a signed number.

use super::{Binary, Bits, Condition, Graph, Operand};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Interval {
    pub least: i64,
    pub most: i64,
}

impl Interval {
    pub const FLAG: Self = Self::new(-1, 0);
    pub const BYTE: Self = Self::new(0, 255);

    pub const fn new(least: i64, most: i64) -> Self {
        Self { least, most }
    }

    pub fn exactly(number: i64) -> Self {
        Self::new(number, number)
    }

    pub fn all(bits: Bits) -> Self {
        Self::new(-(bits.sign_bit() as i64), bits.sign_bit() as i64 - 1)
    }

    /// The one number in it, if it has no other.
    pub fn single(self) -> Option<i64> {
        (self.least == self.most).then_some(self.least)
    }

    pub fn within(self, outer: Self) -> bool {
        outer.least <= self.least && self.most <= outer.most
    }

    pub fn is_byte(self) -> bool {
        self.within(Self::BYTE)
    }

    /// Whether no number in it is negative.
    pub fn is_natural(self) -> bool {
        self.least >= 0
    }

    pub fn fits(self, bits: Bits) -> bool {
        self.within(Self::all(bits))
    }

    /// Itself, unless the value may have wrapped round.
    pub fn fitted(self, bits: Bits) -> Self {
        if self.fits(bits) { self } else { Self::all(bits) }
    }

    pub fn union(self, other: Self) -> Self {
        Self::new(self.least.min(other.least), self.most.max(other.most))
    }

    /// The true products, which may not fit a cell.
    pub fn times(self, other: Self) -> Self {
        let scaled = |factor: i64| {
            let (a, b) = (factor.saturating_mul(other.least), factor.saturating_mul(other.most));
            Self::new(a.min(b), a.max(b))
        };
        scaled(self.least).union(scaled(self.most))
    }

    /// What AND, OR or XOR can make of its numbers: any with no more significant bits.
    fn rounded_to_bits(self) -> Self {
        let ones = (self.most.max(!self.least) as u64 + 1).next_power_of_two() as i64 - 1;
        Self::new(if self.is_natural() { 0 } else { !ones }, ones)
    }

    pub fn of_result(bits: Bits, op: Binary, a: Self, b: Self) -> Self {
        let count = b.single().filter(|count| (0..bits.0.into()).contains(count));
        let range = match (op, count) {
            (Binary::Add, _) => Self::new(a.least + b.least, a.most + b.most),
            (Binary::Subtract, _) => Self::new(a.least - b.most, a.most - b.least),
            (Binary::Multiply, _) => a.times(b),
            (Binary::ShiftLeft, Some(count)) => a.times(Self::exactly(1 << count)),
            (Binary::ShiftRight, Some(count)) if !a.is_natural() => Self::new(0, bits.mask() as i64 >> count),
            (Binary::ShiftRight | Binary::ShiftSigned, Some(count)) => {
                Self::new(a.least >> count, a.most >> count)
            }
            (Binary::ShiftLeft | Binary::ShiftRight | Binary::ShiftSigned, None) => Self::all(bits),
            (Binary::And, _) if a.is_natural() && b.is_natural() => Self::new(0, a.most.min(b.most)),
            (Binary::And, _) if a.is_natural() => Self::new(0, a.most),
            (Binary::And, _) if b.is_natural() => Self::new(0, b.most),
            (Binary::And | Binary::Or | Binary::Xor, _) => a.union(b).rounded_to_bits(),
        };
        range.fitted(bits)
    }

    /// A range that compares as this one's numbers do when they are unsigned: the negative ones last.
    fn in_unsigned_order(self) -> Self {
        if self.is_natural() {
            self
        } else if self.most < 0 {
            Self::new(i64::MAX + self.least + 1, i64::MAX + self.most + 1)
        } else {
            Self::new(0, i64::MAX)
        }
    }

    /// Whether a condition holds, if the ranges alone decide that.
    pub fn decide(condition: Condition, a: Self, b: Self) -> Option<bool> {
        let exact = a.single().is_some() && b.single().is_some();
        let either_is_zero = a.single() == Some(0) || b.single() == Some(0);
        match condition {
            Condition::Less if a.most < b.least || a.least >= b.most => Some(a.most < b.least),
            Condition::Greater => Self::decide(Condition::Less, b, a),
            Condition::Below | Condition::Above => {
                Self::decide(condition.signed(), a.in_unsigned_order(), b.in_unsigned_order())
            }
            Condition::Equal if exact || a.most < b.least || b.most < a.least => Some(a == b),
            Condition::Overlap if exact || either_is_zero => Some(a.least & b.least != 0),
            Condition::Less | Condition::Equal | Condition::Overlap => None,
            _ => Self::decide(condition.opposite(), a, b).map(|holds| !holds),
        }
    }
}

impl Graph {
    pub fn range(&self, operand: Operand) -> Interval {
        match operand {
            Operand::Value(value) => self.ranges[value],
            Operand::Constant(number) => Interval::exactly(self.bits.signed(number)),
            Operand::Memory(address) if address.byte => Interval::BYTE,
            Operand::Memory(_) => Interval::all(self.bits),
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::select;

    use super::*;
    use crate::ir::interpret::holds;
    use crate::ir::print::{BINARIES, CONDITIONS};

    const BITS: Bits = Bits(16);

    /// A range, and a cell in it.
    fn sample() -> impl Strategy<Value = (Interval, u64)> {
        let number = prop_oneof![-3..20_i16, any::<i16>()].prop_map(i64::from);
        [number.clone(), number.clone(), number].prop_map(|mut numbers| {
            numbers.sort_unstable();
            (Interval::new(numbers[0], numbers[2]), numbers[1] as u64 & BITS.mask())
        })
    }

    proptest! {
        #[test]
        fn a_result_lies_in_its_range((op, _) in select(BINARIES), (a, x) in sample(), (b, y) in sample()) {
            let result = Interval::exactly(BITS.signed(op.evaluate(BITS, x, y)));
            prop_assert!(result.within(Interval::of_result(BITS, op, a, b)));
            prop_assert!(result.within(Interval::of_result(BITS, op, a, Interval::exactly(BITS.signed(y)))));
        }

        #[test]
        fn a_decision_is_right((condition, _) in select(CONDITIONS), (a, x) in sample(), (b, y) in sample()) {
            let truth = holds(BITS, condition, x, y);
            prop_assert_ne!(Interval::decide(condition, a, b), Some(!truth));
            prop_assert_eq!(holds(BITS, condition.reversed(), y, x), truth);
            prop_assert_eq!(holds(BITS, condition.opposite(), x, y), !truth);
        }
    }
}

//! What a value is known to lie within, as a signed number.

use crate::graph::{Binary, Bits, Condition, Graph, Operand};

/// The least and the greatest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Interval(pub i64, pub i64);

impl Interval {
    pub const FLAG: Self = Self(-1, 0);
    const BYTE: Self = Self(0, 255);

    pub fn all(bits: Bits) -> Self {
        Self(-1 << (bits.0 - 1), (1 << (bits.0 - 1)) - 1)
    }

    pub fn within(self, outer: Self) -> bool {
        outer.0 <= self.0 && self.1 <= outer.1
    }

    pub fn is_byte(self) -> bool {
        self.within(Self::BYTE)
    }

    /// Itself, unless the value may have wrapped round.
    pub fn fitted(self, bits: Bits) -> Self {
        if self.within(Self::all(bits)) { self } else { Self::all(bits) }
    }

    pub fn union(self, other: Self) -> Self {
        Self(self.0.min(other.0), self.1.max(other.1))
    }

    /// The true products, which may not fit a cell.
    pub fn times(self, other: Self) -> Self {
        let corners = [self.0, self.1].map(|a| [other.0, other.1].map(|b| a.saturating_mul(b)));
        corners
            .as_flattened()
            .iter()
            .fold(Self(i64::MAX, i64::MIN), |range, &corner| range.union(Self(corner, corner)))
    }

    pub fn of_result(bits: Bits, op: Binary, a: Self, b: Self) -> Self {
        let count = (b.0 == b.1 && (0..bits.0.into()).contains(&b.0)).then_some(b.0);
        let both = a.union(b);
        let ones = (both.1.max(!both.0) as u64 + 1).next_power_of_two() as i64 - 1;
        let range = match (op, count) {
            (Binary::Add, _) => Self(a.0 + b.0, a.1 + b.1),
            (Binary::Subtract, _) => Self(a.0 - b.1, a.1 - b.0),
            (Binary::Multiply, _) => a.times(b),
            (Binary::Left, Some(count)) => a.times(Self(1 << count, 1 << count)),
            (Binary::Right, Some(count)) if a.0 < 0 => Self(0, bits.mask() as i64 >> count),
            (Binary::Right | Binary::Halve, Some(count)) => Self(a.0 >> count, a.1 >> count),
            (Binary::And, _) if a.0 >= 0 || b.0 >= 0 => Self(
                0,
                [a, b]
                    .into_iter()
                    .filter(|range| range.0 >= 0)
                    .fold(i64::MAX, |most, range| most.min(range.1)),
            ),
            (Binary::And | Binary::Or | Binary::Xor, _) => Self(if both.0 < 0 { !ones } else { 0 }, ones),
            _ => Self::all(bits),
        };
        range.fitted(bits)
    }

    /// Whether a condition holds, if the ranges alone decide that.
    pub fn decide(condition: Condition, a: Self, b: Self) -> Option<bool> {
        // Among unsigned numbers the negative ones come last.
        let unsigned = |range: Self| match range {
            Self(0.., _) => range,
            Self(_, ..0) => Self(i64::MAX + range.0 + 1, i64::MAX + range.1 + 1),
            _ => Self(0, i64::MAX),
        };
        let exact = a.0 == a.1 && b.0 == b.1;
        match condition {
            Condition::Less if a.1 < b.0 || a.0 >= b.1 => Some(a.1 < b.0),
            Condition::Greater => Self::decide(Condition::Less, b, a),
            Condition::Below | Condition::Above => {
                Self::decide(condition.signed(true), unsigned(a), unsigned(b))
            }
            Condition::Equal if exact || a.1 < b.0 || b.1 < a.0 => Some(a == b),
            Condition::Overlap if exact || a == Self(0, 0) || b == Self(0, 0) => Some(a.0 & b.0 != 0),
            Condition::Less | Condition::Equal | Condition::Overlap => None,
            _ => Self::decide(condition.opposite(), a, b).map(|holds| !holds),
        }
    }
}

impl Graph {
    pub fn range(&self, operand: Operand) -> Interval {
        match operand {
            Operand::Value(value) => self.ranges[value],
            Operand::Constant(number) => Interval(self.bits.signed(number), self.bits.signed(number)),
            Operand::Memory(address) if address.byte => Interval::BYTE,
            Operand::Memory(_) => Interval::all(self.bits),
        }
    }
}

//! Identities of arithmetic. Constants move outward in sums, where an address can take them up.

use smallvec::SmallVec;

use super::Folder;
use crate::ir::Binary::{self, Add, And, Multiply, Or, ShiftLeft, ShiftRight, ShiftSigned, Subtract, Xor};
use crate::ir::Operand::{self, Constant};
use crate::ir::{Interval, Op, Value};

/// How far back a sum is followed, in looking for terms that cancel.
const SUM_DEPTH: usize = 4;

/// A constant plus multiples of values.
#[derive(Default)]
struct Sum {
    constant: i64,
    terms: SmallVec<[(Value, i64); 8]>,
}

impl Folder<'_> {
    /// A sum with a constant, if it pays to add the constant later.
    fn offset(&self, operand: Operand) -> Option<(Operand, Operand)> {
        let (Add, base, offset @ Constant(_)) = self.parts(operand)? else { return None };
        let pays = self.is_used_once(operand) || self.graph.counters.contains_key(&base.value()?);
        pays.then_some((base, offset))
    }

    /// Adds an operand to a sum, or takes it away if `sign` is -1.
    fn expand(&self, operand: Operand, sign: i64, depth: usize, sum: &mut Sum) {
        match (self.parts(operand), operand.value()) {
            (Some((op @ (Add | Subtract), a, b)), _) if depth > 0 => {
                self.expand(a, sign, depth - 1, sum);
                self.expand(b, if op == Add { sign } else { -sign }, depth - 1, sum);
            }
            (_, Some(value)) => match sum.terms.iter_mut().find(|(known, _)| *known == value) {
                Some((_, factor)) => *factor += sign,
                None => sum.terms.push((value, sign)),
            },
            (_, None) => sum.constant += sign * self.graph.range(operand).least,
        }
    }

    /// A sum or difference as one value and a constant, if its other terms cancel.
    fn collapse(&self, op: Binary, a: Operand, b: Operand) -> Option<(Operand, Operand)> {
        let mut sum = Sum::default();
        self.expand(a, 1, SUM_DEPTH, &mut sum);
        self.expand(b, if op == Add { 1 } else { -1 }, SUM_DEPTH, &mut sum);
        sum.terms.retain(|(_, factor)| *factor != 0);
        let constant = self.graph.bits.constant(sum.constant);
        match sum.terms[..] {
            [] => Some((Operand::ZERO, constant)),
            [(value, 1)] => Some((value.into(), constant)),
            _ => None,
        }
    }

    /// Whether a mask keeps every bit that an operand can have.
    fn mask_changes_nothing(&self, operand: Operand, mask: u64) -> bool {
        let is_low_bits = (mask + 1).is_power_of_two();
        mask == self.graph.bits.mask()
            || (is_low_bits && self.range(operand).within(Interval::new(0, mask as i64)))
    }

    fn with_constant(&mut self, op: Binary, a: Operand, number: u64) -> Option<Operand> {
        let (bits, b) = (self.graph.bits, Constant(number));
        let width = u64::from(bits.0);
        Some(match (op, self.parts(a)) {
            (Add | Or | Xor | ShiftLeft | ShiftRight | ShiftSigned, _) if number == 0 => a,
            (Subtract, _) => self.binary(Add, a, Constant(number.wrapping_neg() & bits.mask())),
            (ShiftLeft | ShiftRight, _) if number >= width => Operand::ZERO,
            (ShiftSigned, _) if number >= width => self.binary(ShiftSigned, a, Constant(width - 1)),
            (Multiply, _) if number.is_power_of_two() => {
                self.binary(ShiftLeft, a, Constant(number.ilog2().into()))
            }
            (ShiftSigned, _) if self.range(a).is_natural() => self.binary(ShiftRight, a, b),
            (Or, _) if number == bits.mask() => b,
            (And | Or | Xor, _)
                if let Some(test) = self.comparison(a)
                    && let Some(holds) = self.known.decide(self.graph, test) =>
            {
                self.binary(op, bits.constant(-i64::from(holds)), b)
            }
            (And, _) if self.mask_changes_nothing(a, number) => a,
            (Xor, _)
                if number == bits.mask()
                    && let Some(test) = self.comparison(a) =>
            {
                self.flag(test.opposite())
            }
            (_, Some((inner, base, Constant(first)))) if inner == op && self.is_used_once(a) => {
                let both = if op.is_shift() { first + number } else { op.evaluate(bits, first, number) };
                self.binary(op, base, Constant(both))
            }
            (ShiftLeft | Multiply, _) => {
                let (base, offset) = self.offset(a)?;
                let scaled = self.binary(op, base, b);
                let offset = self.binary(op, offset, b);
                self.binary(Add, scaled, offset)
            }
            _ => return None,
        })
    }

    /// A sum or difference of two values, with the constant part of either added last.
    fn reassociate(&mut self, op: Binary, a: Operand, b: Operand) -> Option<Operand> {
        if let Some((base, offset)) = self.offset(a) {
            let sum = self.binary(op, base, b);
            return Some(self.binary(Add, sum, offset));
        }
        let (base, offset) = self.offset(b)?;
        let sum = self.binary(op, a, base);
        Some(self.binary(op, sum, offset))
    }

    fn rewrite(&mut self, op: Binary, a: Operand, b: Operand) -> Option<Operand> {
        if let Add | Subtract = op
            && let Some((base, offset)) = self.collapse(op, a, b)
            && (Add, base, offset) != (op, a, b)
        {
            return Some(self.binary(Add, base, offset));
        }
        match (op, b) {
            (_, Constant(number)) => self.with_constant(op, a, number),
            (And | Or, _) if a == b => Some(a),
            (Xor, _) if a == b => Some(Operand::ZERO),
            (Add | Subtract, _) => self.reassociate(op, a, b),
            _ => None,
        }
    }

    pub fn binary(&mut self, op: Binary, a: Operand, b: Operand) -> Operand {
        let bits = self.graph.bits;
        match (a, b) {
            (Constant(a), Constant(b)) => Constant(op.evaluate(bits, a, b)),
            (Constant(_), _) if op.commutes() => self.binary(op, b, a),
            _ => self.rewrite(op, a, b).unwrap_or_else(|| {
                let range = Interval::of_result(bits, op, self.range(a), self.range(b));
                self.compute(Op::Binary(op), [a, b], range)
            }),
        }
    }
}

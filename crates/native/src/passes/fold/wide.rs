//! Simplifies arithmetic with two results, most often to that of single cells.

use super::Folder;
use crate::ir::Binary::{Add, And, Multiply, ShiftLeft, ShiftRight, ShiftSigned, Subtract};
use crate::ir::Operand::{self, Constant};
use crate::ir::{Condition, Interval, Test, Value, Wide};

impl Folder<'_> {
    fn sign_of(&mut self, operand: Operand) -> Operand {
        self.flag(Test::new(Condition::Less, operand, Operand::ZERO))
    }

    /// A negative dividend is first moved toward zero by all but one of the divisor.
    fn signed_shift(&mut self, a: Operand, count: u32) -> [Operand; 2] {
        let (count, mask) = (Constant(count.into()), Constant((1 << count) - 1));
        if self.range(a).is_natural() {
            return [self.binary(And, a, mask), self.binary(ShiftRight, a, count)];
        }
        let sign = self.sign_of(a);
        let bias = self.binary(And, sign, mask);
        let biased = self.binary(Add, a, bias);
        let quotient = self.binary(ShiftSigned, biased, count);
        let multiple = self.binary(ShiftLeft, quotient, count);
        [self.binary(Subtract, a, multiple), quotient]
    }

    /// Notes what a remainder and a quotient can be.
    fn bound_division(&mut self, dividend: Interval, divisor: Interval, [remainder, quotient]: [Value; 2]) {
        if divisor.least > 0 {
            let most = divisor.most - 1;
            self.graph.ranges[remainder] = Interval::new(if dividend.is_natural() { 0 } else { -most }, most);
            let range =
                Interval::new(dividend.least.min(0) / divisor.least, dividend.most.max(0) / divisor.least);
            self.graph.ranges[quotient] = range.fitted(self.graph.bits);
        }
    }

    /// Operands to stand for the results, if the operation need not be made.
    pub fn wide(&mut self, op: Wide, operands: &[Operand], results: [Value; 2]) -> Option<[Operand; 2]> {
        let bits = self.graph.bits;
        let numbers: Option<Vec<u64>> = operands.iter().map(|operand| operand.constant()).collect();
        if let Some(known) = numbers.and_then(|numbers| op.evaluate(bits, &numbers)) {
            return Some(known.map(Constant));
        }
        results.iter().for_each(|&result| self.graph.ranges[result] = Interval::all(bits));
        let needs_high = self.facts[results[1]].uses > 0;
        let are_natural = |a, b| self.range(a).is_natural() && self.range(b).is_natural();
        match (op, operands) {
            (Wide::Sum, &[a, a_high, b, b_high])
                if !needs_high || are_natural(a, b) || a == Operand::ZERO || b == Operand::ZERO =>
            {
                Some([self.binary(Add, a, b), self.binary(Add, a_high, b_high)])
            }
            (Wide::Product | Wide::UnsignedProduct, &[a, b]) => {
                let is_exact = op == Wide::Product || are_natural(a, b);
                let is_narrow = !needs_high || is_exact && self.range(a).times(self.range(b)).fits(bits);
                let low = is_narrow.then(|| self.binary(Multiply, a, b))?;
                Some([low, self.sign_of(low)])
            }
            (Wide::Quotient, &[a, Constant(divisor)])
                if divisor.is_power_of_two() && divisor < bits.sign_bit() =>
            {
                Some(self.signed_shift(a, divisor.ilog2()))
            }
            (Wide::UnsignedQuotient, &[a, Operand::ZERO, Constant(divisor)]) if divisor.is_power_of_two() => {
                let count = Constant(divisor.ilog2().into());
                Some([self.binary(And, a, Constant(divisor - 1)), self.binary(ShiftRight, a, count)])
            }
            (Wide::Quotient, &[a, divisor]) => {
                self.bound_division(self.range(a), self.range(divisor), results);
                None
            }
            (Wide::UnsignedQuotient, &[low, high, divisor]) => {
                let most = match self.range(low) {
                    _ if high != Operand::ZERO => i64::MAX,
                    range if range.is_natural() => range.most,
                    _ => bits.mask() as i64,
                };
                self.bound_division(Interval::new(0, most), self.range(divisor), results);
                None
            }
            _ => None,
        }
    }
}

//! Replaces the operations that a machine lacks, or does slowly.

use super::Context;
use crate::ir::Binary::{self, Add, Multiply, ShiftLeft, ShiftRight, Subtract, Xor};
use crate::ir::Operand::{self, Constant};
use crate::ir::{ByValue, Exit, Graph, Instruction, Interval, Op, Test, Value};

/// A power of two that is added to, or taken from, a factor.
#[derive(Clone, Copy)]
struct Term {
    bit: u32,
    is_subtracted: bool,
}

/// The fewest terms that make a factor, the highest first.
fn terms(factor: u64, bits: u32) -> Vec<Term> {
    let of = |added: u64, subtracted: u64| -> Vec<Term> {
        let present = (0..bits).rev().filter(|bit| (added | subtracted) >> bit & 1 != 0);
        present.map(|bit| Term { bit, is_subtracted: subtracted >> bit & 1 != 0 }).collect()
    };
    // In the non-adjacent form, a run of ones is the difference of two powers.
    let signed = of(((3 * factor) & !factor) >> 1, (!(3 * factor) & factor) >> 1);
    let plain = of(factor, 0);
    if signed.len() < plain.len() { signed } else { plain }
}

/// One step of a multiplication by Horner's rule.
#[derive(Clone, Copy, PartialEq)]
enum Link {
    /// Adds or subtracts the multiplicand.
    Combine(Binary),
    Shift(u32),
}

fn chain(factor: u64, bits: u32) -> Vec<Link> {
    let terms = terms(factor, bits);
    let mut chain = Vec::new();
    for (index, term) in terms.iter().enumerate() {
        if term.is_subtracted {
            chain.push(Link::Combine(Subtract));
        } else if index > 0 {
            chain.push(Link::Combine(Add));
        }
        let next_bit = terms.get(index + 1).map_or(0, |next| next.bit);
        if term.bit > next_bit {
            chain.push(Link::Shift(term.bit - next_bit));
        }
    }
    chain
}

struct Lowering<'a> {
    graph: &'a mut Graph,
    context: &'a Context<'a>,
    demanded: &'a ByValue<u32>,
    instructions: Vec<Instruction>,
    step: usize,
}

impl Lowering<'_> {
    fn binary(&mut self, op: Binary, a: Operand, b: Operand) -> Operand {
        let graph = &mut *self.graph;
        let result = graph.new_value();
        graph.ranges[result] = Interval::of_result(graph.bits, op, graph.range(a), graph.range(b));
        self.instructions.push(Instruction::new(Op::Binary(op), &[a, b], &[result], self.step));
        result.into()
    }

    /// The shifts and sums that make a product, if they are quicker.
    fn quicker_chain(&self, a: Operand, factor: u64, product: Value) -> Option<Vec<Link>> {
        let graph = &*self.graph;
        let chain = chain(factor, graph.bits.0);
        let cannot_overflow = graph.range(a).times(graph.range(Constant(factor))).fits(graph.bits)
            || self.demanded[product] < graph.bits.0;
        let is_quicker =
            self.context.machine.multiply_cost(cannot_overflow).is_none_or(|cost| chain.len() <= cost);
        (is_quicker && !chain.is_empty()).then_some(chain)
    }

    fn multiply(&mut self, a: Operand, chain: &[Link], product: &Instruction) {
        let mut sum = if chain[0] == Link::Combine(Subtract) { Operand::ZERO } else { a };
        for &link in chain {
            sum = match link {
                Link::Combine(op) => self.binary(op, sum, a),
                Link::Shift(count) => self.binary(ShiftLeft, sum, Constant(count.into())),
            };
        }
        if let Some(last) = self.instructions.last_mut() {
            last.results.clone_from(&product.results);
        }
    }

    /// With their sign bits turned over, unsigned numbers compare as signed ones.
    fn test(&mut self, test: Test) -> Test {
        if !test.condition.is_unsigned() || self.context.machine.compares_unsigned() {
            return test;
        }
        let sign = self.graph.bits.sign_bit();
        let are_natural = test.operands.iter().all(|&operand| self.graph.range(operand).is_natural());
        let operands = test.operands.map(|operand| match operand {
            _ if are_natural => operand,
            Constant(number) => Constant(number ^ sign),
            _ => self.binary(Xor, operand, Constant(sign)),
        });
        Test { condition: test.condition.signed(), operands }
    }

    fn instruction(&mut self, mut instruction: Instruction) {
        let Context { machine, target, .. } = self.context;
        self.step = instruction.step;
        match (&instruction.op, &instruction.operands[..]) {
            (Op::Binary(Multiply), &[a, Constant(factor)])
                if let Some(chain) = self.quicker_chain(a, factor, instruction.results[0]) =>
            {
                return self.multiply(a, &chain, &instruction);
            }
            (Op::Binary(Multiply), _) if machine.multiply_cost(false).is_none() => {
                instruction.op = Op::Call(target.multiply.clone());
            }
            (Op::Binary(ShiftLeft), &[_, count])
                if machine.shifts_by_register()
                    && self.graph.range(count).within(Interval::new(0, i64::from(self.graph.bits.0) - 1)) => {
            }
            (Op::Binary(ShiftLeft), [_, Operand::Value(_)]) => {
                instruction.op = Op::Call(target.shift_left.clone())
            }
            (Op::Binary(ShiftRight), [_, Operand::Value(_)]) => {
                instruction.op = Op::Call(target.shift_right.clone())
            }
            (&Op::Flag(condition), &[a, b]) => {
                let test = self.test(Test::new(condition, a, b));
                (instruction.op, instruction.operands) = (Op::Flag(test.condition), test.operands.into());
            }
            _ => {}
        }
        self.instructions.push(instruction);
    }
}

pub(super) fn run(graph: &mut Graph, context: &Context) {
    let multiplies = graph.instructions().any(|instruction| instruction.op == Op::Binary(Multiply));
    let demanded = &if multiplies { graph.demanded_bits(false) } else { ByValue::new() };
    for id in graph.blocks.indices() {
        let mut block = std::mem::take(&mut graph.blocks[id]);
        let mut lowering = Lowering { graph, context, demanded, instructions: Vec::new(), step: 0 };
        block.instructions.drain(..).for_each(|instruction| lowering.instruction(instruction));
        if let Exit::Branch(test, _) = &mut block.exit {
            lowering.step = block.step;
            *test = lowering.test(*test);
        }
        block.instructions = lowering.instructions;
        graph.blocks[id] = block;
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::{check, check_on};
    use super::*;

    #[test]
    fn a_run_of_ones_is_a_difference() {
        check(
            run,
            "b0(v0):
               v1 = mul v0, 30
               return v1",
            "b0(v0):
               v1 = shl v0, 4
               v2 = sub v1, v0
               v3 = shl v2, 1
               return v3",
        );
    }

    #[test]
    fn the_pdp_10_compares_only_signed_numbers() {
        check_on(
            crate::Cpu::Pdp10,
            run,
            "b0(v0):
               v1 = flag below v0, 5
               return v1",
            "b0(v0):
               v1 = xor v0, -34359738368
               v2 = flag less v1, -34359738363
               return v2",
        );
    }

    proptest::proptest! {
        #[test]
        fn a_chain_makes_its_factor(factor in 2..=0xFFFF_u64) {
            let chain = chain(factor, 16);
            let start = i64::from(chain[0] != Link::Combine(Subtract));
            let made = chain.iter().fold(start, |sum, link| match link {
                Link::Combine(op) => sum + if *op == Add { 1 } else { -1 },
                Link::Shift(count) => sum << count,
            });
            assert_eq!(made as u64 & 0xFFFF, factor);
        }
    }
}

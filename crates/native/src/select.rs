//! Fits a graph to a machine: replaces the operations that it lacks, and makes a fetch an operand
//! of the instruction that uses it.

use crate::Target;
use crate::graph::Binary::{self, Add, Left, Multiply, Right, Subtract, Xor};
use crate::graph::Operand::{self, Constant};
use crate::graph::{Block, Exit, Graph, Instruction, Op, Test};
use crate::machine::Machine;
use crate::ranges::Interval;

/// The powers of two, highest first, that add up to a factor, each with whether it is subtracted.
fn powers(factor: u64, bits: u32) -> Vec<(u32, bool)> {
    let plain: Vec<_> =
        (0..bits).rev().filter(|bit| factor >> bit & 1 != 0).map(|bit| (bit, false)).collect();
    // A run of ones is the difference of two powers.
    let (plus, minus) = (((3 * factor) & !factor) >> 1, (!(3 * factor) & factor) >> 1);
    let signed: Vec<_> = (0..bits)
        .rev()
        .filter(|bit| (plus | minus) >> bit & 1 != 0)
        .map(|bit| (bit, minus >> bit & 1 != 0))
        .collect();
    if signed.len() < plain.len() { signed } else { plain }
}

struct Lowering<'a> {
    graph: &'a mut Graph,
    machine: &'a dyn Machine,
    instructions: Vec<Instruction>,
    step: usize,
}

impl Lowering<'_> {
    fn add(&mut self, op: Binary, a: Operand, b: Operand) -> Operand {
        let result = self.graph.new_value();
        self.graph.ranges[result] =
            Interval::of_result(self.graph.bits, op, self.graph.range(a), self.graph.range(b));
        self.instructions.push(Instruction {
            op: Op::Binary(op),
            operands: vec![a, b],
            results: vec![result],
            step: self.step,
        });
        Operand::Value(result)
    }

    /// The shifts and sums that make a product, if they are quicker.
    fn chain(&self, a: Operand, factor: u64) -> Option<Vec<(Binary, Option<u64>)>> {
        let powers = powers(factor, self.graph.bits.0);
        let lower = powers.iter().skip(1).map(|&(bit, _)| bit).chain([0]);
        let mut chain = Vec::new();
        for (index, (&(bit, negative), lower)) in powers.iter().zip(lower).enumerate() {
            chain.extend((index > 0 || negative).then_some((if negative { Subtract } else { Add }, None)));
            chain.extend((bit > lower).then_some((Left, Some(u64::from(bit - lower)))));
        }
        let exact = self
            .graph
            .range(a)
            .times(self.graph.range(Constant(factor)))
            .within(Interval::all(self.graph.bits));
        Some(chain).filter(|chain| {
            !chain.is_empty() && self.machine.multiplying(exact).is_none_or(|cost| chain.len() <= cost)
        })
    }

    fn test(&mut self, mut test: Test) -> Test {
        let positive = test.operands.iter().all(|&operand| self.graph.range(operand).0 >= 0);
        if test.condition.is_unsigned() && !self.machine.traits().compares_unsigned {
            let sign = 1 << (self.graph.bits.0 - 1);
            for operand in test.operands.iter_mut().filter(|_| !positive) {
                *operand = if let Constant(number) = *operand {
                    Constant(number ^ sign)
                } else {
                    self.add(Xor, *operand, Constant(sign))
                };
            }
            test.condition = test.condition.signed(true);
        }
        test
    }

    fn lower(&mut self, mut instruction: Instruction, target: &Target) {
        self.step = instruction.step;
        match (&instruction.op, &instruction.operands[..]) {
            (Op::Binary(Multiply), &[a, Constant(factor)]) if let Some(chain) = self.chain(a, factor) => {
                let mut sum = if chain[0].0 == Subtract { Operand::ZERO } else { a };
                for (op, count) in chain {
                    sum = self.add(op, sum, count.map_or(a, Constant));
                }
                self.instructions
                    .last_mut()
                    .into_iter()
                    .for_each(|last| last.results.clone_from(&instruction.results));
                return;
            }
            (Op::Binary(Multiply), _) if self.machine.multiplying(false).is_none() => {
                instruction.op = Op::Call(target.multiply.clone())
            }
            (Op::Binary(Left), [_, Operand::Value(_)]) => {
                instruction.op = Op::Call(target.shift_left.clone())
            }
            (Op::Binary(Right), [_, Operand::Value(_)]) => {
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

/// Folds the fetch at `index` into its one user, if nothing else touches memory between them.
fn fold_fetch(block: &mut Block, index: usize, machine: &dyn Machine) -> Option<()> {
    let (fetch, later) = block.instructions[index..].split_first_mut()?;
    let (value, memory) = (Operand::Value(fetch.results[0]), fetch.operands[0]);
    let (op, operands) = match (
        later.iter_mut().find(|next| !next.is_pure() || next.operands.contains(&value)),
        &mut block.exit,
    ) {
        (Some(user), _) => (user.op.clone(), &mut user.operands[..]),
        (None, Exit::Branch(test, _)) => (Op::Flag(test.condition), &mut test.operands[..]),
        _ => return None,
    };
    let ([a, b], false) = (&mut *operands, matches!(op, Op::Call(_))) else { return None };
    let (side, other) = if *a == value { (0, *b) } else { (1, Some(*a).filter(|_| *b == value)?) };
    if matches!(other, Operand::Memory(_)) != (op == Op::Store) || !machine.takes_memory(&op, memory, other) {
        return None;
    }
    operands[side] = memory;
    block.instructions.remove(index);
    Some(())
}

pub(crate) fn select(graph: &mut Graph, machine: &dyn Machine, target: &Target) {
    for block in 0..graph.blocks.len() {
        let (instructions, mut exit) =
            (std::mem::take(&mut graph.blocks[block].instructions), graph.blocks[block].exit.clone());
        let mut lowering = Lowering { graph, machine, instructions: Vec::new(), step: 0 };
        instructions.into_iter().for_each(|instruction| lowering.lower(instruction, target));
        if let Exit::Branch(test, _) = &mut exit {
            lowering.step = lowering.graph.blocks[block].step;
            *test = lowering.test(*test);
        }
        let instructions = lowering.instructions;
        (graph.blocks[block].instructions, graph.blocks[block].exit) = (instructions, exit);
    }
    let uses = graph.uses();
    for block in &mut graph.blocks {
        for index in (0..block.instructions.len()).rev() {
            if block.instructions[index].op == Op::Fetch && uses[block.instructions[index].results[0]] == 1 {
                fold_fetch(block, index, machine);
            }
        }
    }
}

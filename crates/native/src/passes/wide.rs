//! Chooses how arithmetic with two results is done. A machine's instruction seldom covers every case,
//! so it is used where the ranges, or tests at run time, show that it does. A helper does the rest.

use super::Context;
use crate::ir::Binary::{Add, Subtract};
use crate::ir::{
    Block, BlockId, Condition, Edge, Exit, Graph, Instruction, Interval, Op, Operand, Results, Test, Wide,
};
use crate::setting::Helper;

fn decide(graph: &Graph, Test { condition, operands: [a, b] }: Test) -> Option<bool> {
    Interval::decide(condition, graph.range(a), graph.range(b))
}

/// The call of the helper for an operation, which does not check what cannot go wrong.
fn helper_call(graph: &Graph, context: &Context, op: Wide, operands: &[Operand]) -> Option<Op> {
    let holds = |condition, a, b| decide(graph, Test::new(condition, a, b)) == Some(true);
    let (checked, unchecked) = match (op, operands) {
        (Wide::Product, _) => (Helper::Product, None),
        (Wide::UnsignedProduct, _) => (Helper::UnsignedProduct, None),
        (Wide::Quotient, &[_, divisor]) => (
            Helper::Quotient,
            holds(Condition::Unequal, divisor, Operand::ZERO).then_some(Helper::UncheckedQuotient),
        ),
        (Wide::UnsignedQuotient, &[_, high, divisor]) => {
            let fits = holds(Condition::Below, high, divisor);
            (Helper::UnsignedQuotient, fits.then_some(Helper::UncheckedUnsignedQuotient))
        }
        _ => return None,
    };
    let callee =
        unchecked.and_then(|helper| context.setting.helper(helper)).or(context.setting.helper(checked));
    callee.cloned().map(Op::Call)
}

/// `D+` in single cells. A true flag is -1, so taking it away adds the carry.
fn narrow_sum(graph: &mut Graph, sum: &Instruction) -> [Instruction; 4] {
    let (operands, low, high) = (&sum.operands, sum.results[0], sum.results[1]);
    let (uncarried, carry) = (graph.new_value(), graph.new_value());
    [
        Instruction::new(Op::Binary(Add), &[operands[0], operands[2]], &[low], sum.step),
        Instruction::new(Op::Binary(Add), &[operands[1], operands[3]], &[uncarried], sum.step),
        Instruction::new(Op::Flag(Condition::Below), &[low.into(), operands[0]], &[carry], sum.step),
        Instruction::new(Op::Binary(Subtract), &[uncarried.into(), carry.into()], &[high], sum.step),
    ]
}

/// Splits a block round the instruction at `index`, which is made only if all the tests hold.
/// Otherwise `fallback` is. Gives the block with what followed it.
fn guard(graph: &mut Graph, id: BlockId, index: usize, tests: &[Test], fallback: Op) -> BlockId {
    let block = &mut graph.blocks[id];
    let instructions = block.instructions.split_off(index + 1);
    let guarded = block.instructions.remove(index);
    let (exit, rank, step) = (std::mem::take(&mut block.exit), block.rank, guarded.step);
    let rest = Block {
        parameters: guarded.results.to_vec(),
        instructions,
        exit,
        rank,
        step: block.step,
        is_rare: false,
    };
    let rest = graph.blocks.push(rest);
    let [mut next, slow] = [(guarded.op.clone(), false), (fallback, true)].map(|(op, is_rare)| {
        let results: Results = guarded.results.iter().map(|_| graph.new_value()).collect();
        let exit =
            Exit::Jump(Edge { to: rest, arguments: results.iter().map(|&result| result.into()).collect() });
        let instructions = vec![Instruction { op, results, ..guarded.clone() }];
        graph.blocks.push(Block { instructions, exit, rank, step, is_rare, ..Block::default() })
    });
    for (index, &test) in tests.iter().enumerate().rev() {
        let exit = Exit::Branch(test, [Edge::plain(next), Edge::plain(slow)]);
        next = if index == 0 { id } else { graph.blocks.push(Block { rank, ..Block::default() }) };
        (graph.blocks[next].exit, graph.blocks[next].step) = (exit, step);
    }
    rest
}

pub(super) fn run(graph: &mut Graph, context: &Context) {
    let mut pending: Vec<BlockId> = graph.blocks.indices().collect();
    let blocks_before = graph.blocks.len();
    while let Some(id) = pending.pop() {
        let mut index = 0;
        while let Some(instruction) = graph.blocks[id].instructions.get(index) {
            index += 1;
            let Op::Wide(op) = instruction.op else { continue };
            let mut tests = context.machine.preconditions(op, &instruction.operands);
            tests.iter_mut().for_each(|tests| tests.retain(|&test| decide(graph, test) != Some(true)));
            let tests = tests.filter(|tests| tests.iter().all(|&test| decide(graph, test).is_none()));
            match (tests, helper_call(graph, context, op, &instruction.operands)) {
                (Some(tests), _) if tests.is_empty() => {}
                (Some(tests), Some(call)) if context.machine.guards() && !context.setting.hurried => {
                    pending.push(guard(graph, id, index - 1, &tests, call));
                }
                (_, Some(call)) => graph.blocks[id].instructions[index - 1].op = call,
                (_, None) if op == Wide::Sum => {
                    let sum = instruction.clone();
                    let narrow = narrow_sum(graph, &sum);
                    graph.blocks[id].instructions.splice(index - 1..index, narrow);
                }
                (_, None) => graph.lacks_helper = true,
            }
        }
    }
    if graph.blocks.len() != blocks_before {
        graph.reorder();
    }
}

#[cfg(test)]
mod tests {
    use super::super::testing::{check, check_on};

    #[test]
    fn a_divisor_that_is_known_needs_no_call() {
        check(
            super::run,
            "b0(v0, v1):
               v2, v3 = /mod v0, 7
               v4, v5 = /mod v2, v1
               return v3, v4",
            "b0(v0, v1):
               v2, v3 = /mod v0, 7
               v4, v5 = call routine@3 v2, v1
               return v3, v4",
        );
    }

    #[test]
    fn another_is_tested() {
        check_on(
            crate::Cpu::Pdp10,
            super::run,
            "b0(v0, v1):
               v2, v3 = /mod v0, v1
               return v3",
            "b0(v0, v1):
               branch greater v1, 0, b1, b2
             b1:
               v2, v3 = /mod v0, v1
               jump b3(v2, v3)
             b2:
               v4, v5 = call routine@3 v0, v1
               jump b3(v4, v5)
             b3(v6, v7):
               return v7",
        );
    }

    #[test]
    fn a_carry_is_a_comparison() {
        check(
            super::run,
            "b0(v0, v1):
               v2, v3 = d+ v0, 1, v1, 2
               return v2, v3",
            "b0(v0, v1):
               v2 = add v0, v1
               v3 = add 1, 2
               v4 = flag below v2, v0
               v5 = sub v3, v4
               return v2, v5",
        );
    }
}

//! Puts sums where the machine can join them to another instruction: the step of a pointer just after
//! a fetch or store through it, and the step of a counter just before the branch that tests it.

use super::Context;
use crate::ir::{Binary, Block, BlockId, Dominators, Exit, Graph, Instruction, Op, Operand, Value, loops};

/// A sum of a value and a constant.
#[derive(Clone, Copy)]
struct Increment {
    old: Value,
    new: Value,
    amount: u64,
}

impl Increment {
    fn of(instruction: &Instruction) -> Option<Self> {
        match (&instruction.op, &instruction.operands[..]) {
            (Op::Binary(Binary::Add), &[Operand::Value(old), Operand::Constant(amount)]) => {
                Some(Self { old, new: instruction.results[0], amount })
            }
            _ => None,
        }
    }

    /// Whether an instruction reads or writes just what this steps over.
    fn passes(self, instruction: &Instruction, cell: u64) -> bool {
        instruction.operands.iter().any(|operand| {
            matches!(operand, Operand::Memory(address)
                if address.base == Some(self.old) && address.offset == 0
                    && self.amount == if address.byte { 1 } else { cell })
        })
    }
}

/// Moves the increment at `index` of a block up to the last access that it steps over, on the way that
/// every run of it has taken. Later addresses are then given from the new pointer.
fn post_increment(
    graph: &mut Graph,
    dominators: &Dominators,
    depths: &[u32],
    home: BlockId,
    index: usize,
) -> Option<()> {
    let increment = Increment::of(&graph.blocks[home].instructions[index])?;
    let (bits, mut block, mut end) = (graph.bits, home, index);
    let access = loop {
        let instructions = &graph.blocks[block].instructions[..end];
        if let Some(access) = instructions.iter().rposition(|it| increment.passes(it, bits.cell())) {
            break access;
        }
        if block == BlockId::ENTRY || depths[dominators.immediate(block).index()] != depths[home.index()] {
            return None;
        }
        block = dominators.immediate(block);
        end = graph.blocks[block].instructions.len();
    };
    // The old pointer must not be needed after the access, except as a base or for the increment.
    let later = |id: BlockId| if id == block { access + 1 } else { 0 };
    let region: Vec<BlockId> = graph.blocks.indices().filter(|&id| dominators.dominates(block, id)).collect();
    let plain_uses = |&id: &BlockId| {
        let skipped: usize =
            graph.blocks[id].instructions[..later(id)].iter().map(|it| it.operands.len()).sum();
        graph.blocks[id].operands().skip(skipped).filter(|&operand| operand == increment.old.into()).count()
    };
    if region.iter().map(plain_uses).sum::<usize>() != 1 {
        return None;
    }
    let sum = graph.blocks[home].instructions.remove(index);
    let rebase = |operand: &mut Operand| {
        if let Operand::Memory(address) = operand
            && address.base == Some(increment.old)
        {
            address.base = Some(increment.new);
            address.offset = Binary::Subtract.evaluate(bits, address.offset, increment.amount);
        }
    };
    for id in region {
        let Block { instructions, exit, .. } = &mut graph.blocks[id];
        instructions[later(id)..].iter_mut().flat_map(|it| &mut it.operands).for_each(rebase);
        exit.change_operands(rebase);
    }
    // The range that it had may have come from a branch that it is now before.
    graph.ranges[increment.new] = crate::ir::Interval::all(bits);
    graph.blocks[block].instructions.insert(access + 1, sum);
    Some(())
}

fn count_last(block: &mut Block) -> Option<()> {
    let Exit::Branch(test, _) = &block.exit else { return None };
    let counter = test.operands[0];
    let steps_it =
        |it: &Instruction| Increment::of(it).is_some_and(|increment| counter == increment.new.into());
    let index = block.instructions.iter().position(steps_it)?;
    let is_used = |later: &Instruction| later.uses().any(|value| counter == value.into());
    if !block.instructions[index + 1..].iter().any(is_used) && test.operands[1].constant().is_some() {
        block.instructions[index..].rotate_left(1);
    }
    Some(())
}

pub(super) fn run(graph: &mut Graph, context: &Context) {
    if context.machine.post_increments() && graph.instructions().any(|it| Increment::of(it).is_some()) {
        let (dominators, depths) = (Dominators::of(graph), loops::depths(graph));
        for block in graph.blocks.indices() {
            let sums = graph.blocks[block].instructions.iter().filter_map(Increment::of);
            for Increment { new, .. } in sums.collect::<Vec<_>>() {
                let index = graph.blocks[block].instructions.iter().position(|it| it.results.contains(&new));
                index.and_then(|index| post_increment(graph, &dominators, &depths.raw, block, index));
            }
        }
    }
    graph.blocks.iter_mut().for_each(|block| _ = count_last(block));
}

#[test]
fn a_pointer_steps_at_its_fetch_and_a_counter_at_its_test() {
    super::testing::check(
        run,
        "b0(v0):
           jump b1(3, v0)
         b1(v1, v2):
           v3 = add v1, -1
           v4 = fetch [v2]
           store [v2+2], v4
           v5 = add v2, 2
           branch unequal v3, 0, b1(v3, v5), b2
         b2:
           return",
        "b0(v0):
           jump b1(3, v0)
         b1(v1, v2):
           v3 = fetch [v2]
           v4 = add v2, 2
           store [v4], v3
           v5 = add v1, -1
           branch unequal v5, 0, b1(v5, v4), b2
         b2:
           return",
    );
}

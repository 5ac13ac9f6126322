//! Makes a fetch an operand of the one instruction that uses it, where the machine allows.

use super::{Capabilities, Context};
use crate::ir::{Binary, Block, ByValue, Exit, Graph, Op, Operand};

/// Folds the fetch at `index` into its user, if nothing else touches memory between them.
fn fold(block: &mut Block, index: usize, machine: &dyn Capabilities) -> Option<()> {
    let (fetch, later) = block.instructions[index..].split_first_mut()?;
    let (value, memory) = (Operand::Value(fetch.results[0]), fetch.operands[0]);
    let next = later.iter_mut().find(|next| !next.is_pure() || next.operands.contains(&value));
    let (op, operands) = match (next, &mut block.exit) {
        (Some(user), _) => (user.op.clone(), &mut user.operands[..]),
        (None, Exit::Branch(test, _)) => (Op::Flag(test.condition), &mut test.operands[..]),
        (None, _) => return None,
    };
    let (used, other) = match operands {
        _ if !matches!(op, Op::Binary(_) | Op::Flag(_) | Op::Store) => return None,
        [used, other] | [other, used] if *used == value => (used, *other),
        _ => return None,
    };
    // Only a plain store has two operands in memory, since the order of two reads is not certain.
    if other.is_memory() != (op == Op::Store) || !machine.takes_memory(&op, memory, other) {
        return None;
    }
    *used = memory;
    block.instructions.remove(index);
    Some(())
}

/// Makes one instruction of the fetch at `index`, a sum, and a store of that to the same place.
fn fuse_update(
    block: &mut Block,
    index: usize,
    uses: &ByValue<usize>,
    machine: &dyn Capabilities,
) -> Option<()> {
    let instructions = &mut block.instructions;
    let (value, memory) = (Operand::Value(instructions[index].results[0]), instructions[index].operands[0]);
    let store = (index + 1..instructions.len()).find(|&later| !instructions[later].is_pure())?;
    let sum = (index + 1..store).find(|&later| instructions[later].operands.contains(&value))?;
    let (Op::Binary(Binary::Add), &[a, b]) = (&instructions[sum].op, &instructions[sum].operands[..]) else {
        return None;
    };
    let (amount, result) = (if a == value { b } else { a }, instructions[sum].results[0]);
    let stores_it =
        instructions[store].op == Op::Store && instructions[store].operands[..] == [memory, result.into()];
    if !stores_it || uses[result] != 1 || !machine.takes_memory(&Op::AddTo, memory, amount) {
        return None;
    }
    (instructions[store].op, instructions[store].operands[1]) = (Op::AddTo, amount);
    instructions.remove(sum);
    instructions.remove(index);
    Some(())
}

pub(super) fn run(graph: &mut Graph, context: &Context) {
    let uses = graph.use_counts();
    for block in &mut graph.blocks {
        for index in (0..block.instructions.len()).rev() {
            let instruction = &block.instructions[index];
            if instruction.op == Op::Fetch && uses[instruction.results[0]] == 1 {
                fuse_update(block, index, &uses, context.machine)
                    .or_else(|| fold(block, index, context.machine));
            }
        }
    }
}

#[test]
fn a_fetch_does_not_pass_a_store() {
    super::testing::check(
        run,
        "b0(v0):
           v1 = fetch [100]
           store [v0], 1
           v2 = fetch [102]
           v3 = add v1, v2
           return v3",
        "b0(v0):
           v1 = fetch [100]
           store [v0], 1
           v2 = add v1, [102]
           return v2",
    );
}

#[test]
fn a_count_in_memory_is_one_instruction() {
    super::testing::check(
        run,
        "b0(v0):
           v1 = fetch byte[v0+4]
           v2 = add v1, 1
           store byte[v0+4], v2
           return",
        "b0(v0):
           add-to byte[v0+4], 1
           return",
    );
}

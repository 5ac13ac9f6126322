//! Makes a fetch an operand of the one instruction that uses it, where the machine allows.

use super::{Capabilities, Context};
use crate::ir::{Block, Exit, Graph, Op, Operand};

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
        _ if matches!(op, Op::Call(_)) => return None,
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

pub(super) fn run(graph: &mut Graph, context: &Context) {
    let uses = graph.use_counts();
    for block in &mut graph.blocks {
        for index in (0..block.instructions.len()).rev() {
            let instruction = &block.instructions[index];
            if instruction.op == Op::Fetch && uses[instruction.results[0]] == 1 {
                fold(block, index, context.machine);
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

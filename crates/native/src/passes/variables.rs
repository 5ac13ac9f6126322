//! Keeps private variables in registers. Nothing but this program's own code can see one, so it need
//! be right in memory only at a call and at the return.

use super::{Context, Variables, simplify, thread_jumps};
use crate::ir::loops::{self, Loop};
use crate::ir::{Address, Binary, BlockId, ByBlock, EdgeId, Graph, Instruction, Op, Operand, Renaming};
use crate::setting::Helper;

/// Added to a variable's address, for the stand-in that a loop uses in its place. That is in no
/// memory, so every fetch of it must be forwarded.
const SHADOW: u64 = 1 << 40;

fn cell(address: u64) -> Operand {
    Operand::Memory(Address { base: None, offset: address, byte: false })
}

fn accesses(instruction: &Instruction, address: u64) -> bool {
    instruction.operands.first() == Some(&cell(address))
}

/// Whether other code may look at the variables while an instruction runs, or after it throws.
fn exposes(instruction: &Instruction, context: &Context) -> bool {
    match &instruction.op {
        Op::Call(callee) => {
            !matches!(context.setting.job_of(callee), Some(Helper::CopyUp | Helper::CopyDown))
        }
        Op::Wide(op) => op.may_throw(),
        op => op.callee().is_some(),
    }
}

/// Makes a fetch, a sum and a store of each `+!` to a private variable.
fn expand_updates(graph: &mut Graph) {
    for block in graph.blocks.indices() {
        for instruction in std::mem::take(&mut graph.blocks[block].instructions) {
            let (Op::AddTo, &[memory, amount]) = (&instruction.op, &instruction.operands[..]) else {
                graph.blocks[block].instructions.push(instruction);
                continue;
            };
            if graph.private_cell(memory).is_none() {
                graph.blocks[block].instructions.push(instruction);
                continue;
            }
            let (old, new, step) = (graph.new_value(), graph.new_value(), instruction.step);
            graph.blocks[block].instructions.extend([
                Instruction::new(Op::Fetch, &[memory], &[old], step),
                Instruction::new(Op::Binary(Binary::Add), &[old.into(), amount], &[new], step),
                Instruction::new(Op::Store, &[memory, new.into()], &[], step),
            ]);
        }
    }
}

fn append_copy(graph: &mut Graph, block: BlockId, from: u64, to: u64) {
    let (value, step) = (graph.new_value(), graph.blocks[block].step);
    graph.blocks[block].instructions.extend([
        Instruction::new(Op::Fetch, &[cell(from)], &[value], step),
        Instruction::new(Op::Store, &[cell(to), value.into()], &[], step),
    ]);
}

/// Has a loop work on shadows of its variables, which are filled before it and written back after it.
fn promote(graph: &mut Graph, found: &Loop, entry: EdgeId) {
    let exits: Vec<EdgeId> =
        graph.edges().filter(|&edge| found.has(edge.from) && !found.has(graph.edge(edge).to)).collect();
    let before = graph.split_edge(entry);
    let after: Vec<BlockId> = exits.into_iter().map(|exit| graph.split_edge(exit)).collect();
    for address in graph.private.clone() {
        let (mut is_used, mut is_stored) = (false, false);
        for block in found.blocks() {
            for instruction in graph.blocks[block].instructions.iter_mut().filter(|it| accesses(it, address))
            {
                instruction.operands[0] = cell(address + SHADOW);
                (is_used, is_stored) = (true, is_stored || instruction.op == Op::Store);
            }
        }
        if is_used {
            append_copy(graph, before, address, address + SHADOW);
        }
        after
            .iter()
            .filter(|_| is_stored)
            .for_each(|&block| append_copy(graph, block, address + SHADOW, address));
    }
}

/// Promotes the outermost loops that make no call.
fn promote_loops(graph: &mut Graph, context: &Context) {
    loop {
        let is_worthwhile = |found: &Loop| {
            let instructions = || found.blocks().flat_map(|block| &graph.blocks[block].instructions);
            instructions()
                .any(|it| it.operands.first().is_some_and(|&first| graph.private_cell(first).is_some()))
                && !instructions().any(|instruction| exposes(instruction, context))
        };
        let loops = loops::find(graph);
        let mut worthwhile = loops.iter().rev().filter(|found| is_worthwhile(found));
        let Some((found, entry)) = worthwhile.find_map(|found| Some((found, found.only_entry(graph)?)))
        else {
            return;
        };
        promote(graph, found, entry);
        graph.reorder();
    }
}

/// A call makes a variable's value unknown, but not its shadow's.
fn forgets(instruction: &Instruction, address: u64) -> bool {
    address < SHADOW && instruction.op.callee().is_some()
}

/// Whether a variable's value is at hand at the start of each block, whichever way that is entered.
fn availability(graph: &Graph, address: u64) -> ByBlock<bool> {
    let mut at_start = graph.by_block(true);
    at_start[BlockId::ENTRY] = false;
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (id, block) in graph.blocks.iter_enumerated() {
            let last = block.instructions.iter().rfind(|it| accesses(it, address) || forgets(it, address));
            if !last.map_or(at_start[id], |last| accesses(last, address)) {
                block.successors().for_each(|to| changed |= std::mem::take(&mut at_start[to]));
            }
        }
    }
    at_start
}

/// Replaces each fetch of a variable whose value is at hand. A parameter carries it into each block.
fn forward(graph: &mut Graph, address: u64) {
    let is_available = availability(graph, address);
    let mut renaming = Renaming::default();
    for id in graph.blocks.indices() {
        let parameter = is_available[id].then(|| graph.new_value());
        let block = &mut graph.blocks[id];
        block.parameters.extend(parameter);
        let mut current = parameter.map(Operand::Value);
        block.instructions.retain(|instruction| match (&instruction.op, current) {
            _ if !accesses(instruction, address) => {
                current.take_if(|_| forgets(instruction, address));
                true
            }
            (Op::Fetch, Some(known)) => {
                renaming.0.insert(instruction.results[0], known);
                false
            }
            (Op::Fetch, None) => {
                current = Some(instruction.results[0].into());
                true
            }
            _ => {
                current = Some(instruction.operands[1]);
                address < SHADOW
            }
        });
        let onward = block.exit.edges_mut().iter_mut().filter(|edge| is_available[edge.to]);
        onward.for_each(|edge| edge.arguments.extend(current));
    }
    graph.rename(&renaming);
}

pub(super) fn run(graph: &mut Graph, context: &Context) {
    if context.ambitions.variables == Variables::InMemory || graph.private.is_empty() {
        return;
    }
    expand_updates(graph);
    if context.ambitions.variables == Variables::Promoted {
        promote_loops(graph, context);
    }
    for address in graph.private.clone().into_iter().flat_map(|address| [address + SHADOW, address]) {
        if graph.instructions().any(|instruction| accesses(instruction, address)) {
            forward(graph, address);
        }
    }
    simplify(graph, context);
    thread_jumps::run(graph, context);
}

#[cfg(test)]
mod tests {
    use super::super::testing::check;

    #[test]
    fn a_loop_keeps_a_private_variable_and_no_other() {
        check(
            super::run,
            "private 100
             b0:
               jump b1(3)
             b1(v0):
               add-to [100], v0
               add-to [200], v0
               v1 = add v0, -1
               branch unequal v1, 0, b1(v1), b2
             b2:
               v2 = fetch [100]
               return v2",
            "b0:
               v0 = fetch [100]
               jump b1(3, v0)
             b1(v1, v2):
               v3 = add v2, v1
               add-to [200], v1
               v4 = add v1, -1
               branch unequal v4, 0, b1(v4, v3), b2
             b2:
               store [100], v3
               return v3",
        );
    }

    #[test]
    fn a_call_may_change_it() {
        let text = "b0(v0):
                      store [100], v0
                      call token@50
                      v1 = fetch [100]
                      return v1";
        check(super::run, &format!("private 100\n{text}"), text);
    }
}

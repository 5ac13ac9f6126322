//! Joins each block to the one before, if a jump from that is the only way into it.

use super::Context;
use crate::ir::{Block, BlockId, Exit, Graph, Renaming};

/// Puts a block's instructions and exit in place of another's exit.
pub(super) fn append(graph: &mut Graph, to: BlockId, mut block: Block, renaming: &Renaming) {
    block.change_operands(|operand| _ = renaming.apply(graph.bits, operand));
    let to = &mut graph.blocks[to];
    to.instructions.append(&mut block.instructions);
    (to.exit, to.step) = (block.exit, block.step);
}

pub(super) fn run(graph: &mut Graph, _: &Context) {
    graph.reorder();
    let predecessors = graph.predecessors();
    let mut everywhere = Renaming::default();
    for from in graph.blocks.indices() {
        while let Exit::Jump(edge) = &graph.blocks[from].exit
            && predecessors[edge.to].len() == 1
        {
            let edge = edge.clone();
            let block = std::mem::take(&mut graph.blocks[edge.to]);
            everywhere.0.extend(block.parameters.iter().copied().zip(edge.arguments));
            append(graph, from, block, &Renaming::default());
        }
    }
    graph.rename(&everywhere);
    graph.reorder();
}

#[test]
fn a_chain_of_jumps_becomes_one_block() {
    super::testing::check(
        run,
        "b0(v0):
           jump b1(v0, 5)
         b1(v1, v2):
           v3 = add v1, v2
           jump b2(v3)
         b2(v4):
           return v4, v2",
        "b0(v0):
           v1 = add v0, 5
           return v1, 5",
    );
}

//! Saves jumps by copying the blocks that they go to: a return, the test of a flag that is often
//! known, or the test at the top of a loop, which rotates the loop.
//!
//! No block may yet use another's values, so this comes before parameters are removed.

use super::Context;
use super::merge_blocks::append;
use crate::ir::{BlockId, Edge, Exit, Graph, Renaming};

/// The most instructions in a loop's test that is copied to its end.
const SHORT_TEST: usize = 4;

/// Makes a copy of the block that an edge goes to, with new values, the end of the block `from`.
pub(super) fn append_copy(graph: &mut Graph, from: BlockId, edge: Edge) {
    let mut block = graph.blocks[edge.to].clone();
    let mut renaming = Renaming(block.parameters.iter().copied().zip(edge.arguments).collect());
    for result in block.instructions.iter_mut().flat_map(|instruction| &mut instruction.results) {
        let new = graph.new_value();
        renaming.0.insert(*result, new.into());
        *result = new;
    }
    append(graph, from, block, &renaming);
}

/// Whether a block heads a loop with a counter, whose range is noted for that block alone.
pub(super) fn has_counter(graph: &Graph, block: BlockId) -> bool {
    graph.blocks[block].parameters.iter().any(|parameter| graph.counters.contains_key(parameter))
}

pub(super) fn run(graph: &mut Graph, _: &Context) {
    let predecessors = graph.predecessors();
    let is_header = |block: BlockId| predecessors[block].iter().any(|edge| edge.from >= block);
    for from in graph.blocks.indices().rev() {
        let Exit::Jump(edge) = &graph.blocks[from].exit else { continue };
        let target = &graph.blocks[edge.to];
        let is_test_at_top = edge.to < from
            && target.instructions.len() <= SHORT_TEST
            && target.successors().any(|to| to > from)
            && !has_counter(graph, edge.to);
        if is_test_at_top || (target.instructions.is_empty() && !is_header(edge.to)) {
            append_copy(graph, from, edge.clone());
        }
    }
    graph.reorder();
}

#[cfg(test)]
mod tests {
    use super::super::testing::check;

    #[test]
    fn a_loop_is_rotated() {
        check(
            super::run,
            "b0(v0):
               jump b1(v0)
             b1(v1):
               branch less v1, 9, b2(v1), b3(v1)
             b2(v2):
               v3 = add v2, 1000
               jump b1(v3)
             b3(v4):
               return v4",
            "b0(v0):
               jump b1(v0)
             b1(v1):
               branch less v1, 9, b2(v1), b3(v1)
             b2(v2):
               v3 = add v2, 1000
               branch less v3, 9, b2(v3), b3(v3)
             b3(v4):
               return v4",
        );
    }

    #[test]
    fn a_return_is_copied() {
        check(
            super::run,
            "b0(v0):
               branch less v0, 0, b1, b2(v0)
             b1:
               jump b2(0)
             b2(v1):
               return v1",
            "b0(v0):
               branch less v0, 0, b1, b2(v0)
             b1:
               return 0
             b2(v1):
               return v1",
        );
    }
}

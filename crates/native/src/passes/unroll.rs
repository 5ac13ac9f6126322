//! Makes two rounds of one, in short loops of a single block. The first then ends in a branch that
//! is not taken.

use super::Context;
use super::duplicate_tails::{append_copy, has_counter};
use crate::ir::{Block, Edge, EdgeId, Graph, Value};

const SHORT_LOOP: usize = 6;

pub(super) fn run(graph: &mut Graph, context: &Context) {
    if !context.machine.unrolls() {
        return;
    }
    for first in graph.blocks.indices() {
        let block = &graph.blocks[first];
        let Some(index) = block.successors().position(|to| to == first) else { continue };
        if block.instructions.len() > SHORT_LOOP || has_counter(graph, first) {
            continue;
        }
        let rank = block.rank;
        let parameters: Vec<Value> = (0..block.parameters.len()).map(|_| graph.new_value()).collect();
        let arguments = parameters.iter().map(|&value| value.into()).collect();
        let second = graph.blocks.push(Block { parameters, rank, ..Block::default() });
        append_copy(graph, second, Edge { to: first, arguments });
        graph.edge_mut(EdgeId { from: first, index }).to = second;
    }
    graph.reorder();
}

#[test]
fn a_short_loop_is_doubled() {
    super::testing::check_on(
        crate::Cpu::Pdp10,
        run,
        "b0:
           jump b1(0)
         b1(v0):
           v1 = add v0, 3
           branch less v1, 20, b1(v1), b2(v1)
         b2(v2):
           return v2",
        "b0:
           jump b1(0)
         b1(v0):
           v1 = add v0, 3
           branch less v1, 20, b2(v1), b3(v1)
         b2(v2):
           v3 = add v2, 3
           branch less v3, 20, b1(v3), b3(v3)
         b3(v4):
           return v4",
    );
}

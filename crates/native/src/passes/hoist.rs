//! Loop-invariant code motion: moves out of a loop the arithmetic that is the same in every round.

use super::{Context, Loops};
use crate::ir::{Graph, loops};

pub(super) fn run(graph: &mut Graph, context: &Context) {
    if context.ambitions.loops == Loops::Plain {
        return;
    }
    let predecessors = graph.predecessors();
    for found in loops::find(graph) {
        let edges = found.blocks().flat_map(|block| &predecessors[block]);
        let ways_in: Vec<_> = edges.filter(|edge| !found.contains[edge.from]).collect();
        let [way_in] = ways_in[..] else { continue };
        let mut varies = graph.by_value(false);
        for block in found.blocks() {
            graph.blocks[block].parameters.iter().for_each(|&parameter| varies[parameter] = true);
            for instruction in std::mem::take(&mut graph.blocks[block].instructions) {
                let stays = !instruction.is_pure() || instruction.uses().any(|value| varies[value]);
                instruction.results.iter().for_each(|&result| varies[result] = stays);
                graph.blocks[if stays { block } else { way_in.from }].instructions.push(instruction);
            }
        }
    }
}

#[test]
fn arithmetic_leaves_a_loop_and_a_fetch_does_not() {
    super::testing::check(
        run,
        "b0(v0):
           jump b1(0)
         b1(v1):
           v2 = shl v0, 1
           v3 = fetch [v2]
           v4 = add v1, 1
           branch less v4, 3, b1(v4), b2
         b2:
           return v3",
        "b0(v0):
           v1 = shl v0, 1
           jump b1(0)
         b1(v2):
           v3 = fetch [v1]
           v4 = add v2, 1
           branch less v4, 3, b1(v4), b2
         b2:
           return v3",
    );
}

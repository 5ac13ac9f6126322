//! Makes a branch to two returns of a flag that is only returned. That saves a register and a jump.

use super::Context;
use crate::ir::{Block, BlockId, Edge, Exit, Graph, Op, Operand, Test};

fn split(graph: &mut Graph, id: BlockId) -> Option<()> {
    let Block { instructions, exit: Exit::Return(results), rank, step, .. } = &graph.blocks[id] else {
        return None;
    };
    let last = instructions.last()?;
    let (&Op::Flag(condition), &[a, b]) = (&last.op, &last.operands[..]) else { return None };
    let flag = Operand::Value(last.results[0]);
    let returning = |number| {
        let constant = |&result: &Operand| if result == flag { graph.bits.constant(number) } else { result };
        Block {
            exit: Exit::Return(results.iter().map(constant).collect()),
            rank: *rank,
            step: *step,
            ..Block::default()
        }
    };
    let ends = [returning(-1), returning(0)];
    let edges = ends.map(|end| Edge::plain(graph.blocks.push(end)));
    graph.blocks[id].instructions.pop();
    graph.blocks[id].exit = Exit::Branch(Test::new(condition, a, b), edges);
    Some(())
}

pub(super) fn run(graph: &mut Graph, _: &Context) {
    if graph.blocks.indices().filter_map(|id| split(graph, id)).count() > 0 {
        graph.reorder();
    }
}

#[test]
fn each_outcome_has_its_return() {
    super::testing::check(
        run,
        "b0(v0, v1):
           v2 = flag less v0, v1
           return v0, v2",
        "b0(v0, v1):
           branch less v0, v1, b1, b2
         b1:
           return v0, -1
         b2:
           return v0, 0",
    );
}

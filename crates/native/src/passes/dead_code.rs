//! Drops the values that nothing depends on, and sends edges past the blocks that are left empty.

use super::{Context, parameters};
use crate::ir::{ByValue, EdgeId, Exit, Graph, Instruction, Op, Operands, Value};

fn is_removable(graph: &Graph, instruction: &Instruction) -> bool {
    match instruction.op {
        Op::Fetch => graph.private_cell(instruction.operands[0]).is_some(),
        Op::Wide(op) => !op.may_throw(),
        _ => instruction.is_pure(),
    }
}

/// Marks from the effects backward, so that a value which only feeds itself round a loop is dead.
fn needed_values(graph: &Graph) -> ByValue<bool> {
    let mut sources = graph.by_value(Operands::new());
    let mut pending: Vec<Value> = Vec::new();
    for block in &graph.blocks {
        for instruction in &block.instructions {
            if is_removable(graph, instruction) {
                instruction
                    .results
                    .iter()
                    .for_each(|&result| sources[result].clone_from(&instruction.operands));
            } else {
                pending.extend(instruction.uses());
            }
        }
        pending.extend(block.exit.operands().iter().filter_map(|operand| operand.value()));
        for edge in block.exit.edges() {
            for (&parameter, &argument) in graph.blocks[edge.to].parameters.iter().zip(&edge.arguments) {
                sources[parameter].push(argument);
            }
        }
    }
    let mut needed = graph.by_value(false);
    while let Some(value) = pending.pop() {
        needed[value] = true;
        pending.extend(sources[value].drain(..).filter_map(|source| source.value()));
    }
    needed
}

fn bypass_empty_blocks(graph: &mut Graph) {
    for from in graph.blocks.indices().rev() {
        for index in 0..graph.blocks[from].exit.edges().len() {
            let edge = EdgeId { from, index };
            let next = &graph.blocks[graph.edge(edge).to];
            if let (Exit::Jump(onward), [], []) = (&next.exit, &next.instructions[..], &next.parameters[..]) {
                *graph.edge_mut(edge) = onward.clone();
            }
        }
    }
}

pub(super) fn run(graph: &mut Graph, _: &Context) {
    let needed = needed_values(graph);
    parameters::retain(graph, |value| needed[value]);
    for block in graph.blocks.indices() {
        let mut instructions = std::mem::take(&mut graph.blocks[block].instructions);
        instructions.retain(|it| it.results.iter().any(|&result| needed[result]) || !is_removable(graph, it));
        graph.blocks[block].instructions = instructions;
    }
    bypass_empty_blocks(graph);
    graph.reorder();
}

#[test]
fn an_unused_sum_goes_and_an_unused_fetch_stays() {
    super::testing::check(
        run,
        "b0(v0):
           jump b1(0, 0)
         b1(v1, v2):
           v3 = fetch [v0]
           v4 = add v1, v3
           v5 = add v2, 1
           branch less v5, 5, b2, b3
         b2:
           jump b1(v4, v5)
         b3:
           return",
        "b0(v0):
           jump b1(0)
         b1(v1):
           v2 = fetch [v0]
           v3 = add v1, 1
           branch less v3, 5, b1(v3), b2
         b2:
           return",
    );
}

//! Removes each parameter that can only ever be one operand: a redundant phi.

use super::Context;
use crate::ir::{BlockId, EdgeId, Graph, Operand, Renaming, Value};

/// Drops the parameters of which `keep` says no, with their arguments. The entry's all stay.
pub(super) fn retain(graph: &mut Graph, keep: impl Fn(Value) -> bool) {
    for from in graph.blocks.indices() {
        let mut exit = std::mem::take(&mut graph.blocks[from].exit);
        for edge in exit.edges_mut() {
            let mut parameters = graph.blocks[edge.to].parameters.iter();
            edge.arguments.retain(|_| parameters.next().is_some_and(|&parameter| keep(parameter)));
        }
        graph.blocks[from].exit = exit;
    }
    for block in graph.blocks.iter_mut().skip(1) {
        block.parameters.retain(|&parameter| keep(parameter));
    }
}

/// The one operand, other than the parameter itself, that the edges pass to it.
fn only_argument(
    graph: &Graph,
    renaming: &Renaming,
    edges: &[EdgeId],
    index: usize,
    itself: Value,
) -> Option<Operand> {
    let arguments = edges.iter().map(|&edge| {
        let mut argument = graph.edge(edge).arguments[index];
        renaming.resolve(graph.bits, &mut argument);
        argument
    });
    let mut others = arguments.filter(|&argument| argument != itself.into());
    others.next().filter(|&first| others.all(|other| other == first))
}

pub(super) fn run(graph: &mut Graph, _: &Context) {
    let predecessors = graph.predecessors();
    let mut renaming = Renaming::default();
    loop {
        let before = renaming.0.len();
        for (id, block) in graph.blocks.iter_enumerated().filter(|&(id, _)| id != BlockId::ENTRY) {
            for (index, &parameter) in block.parameters.iter().enumerate() {
                if !renaming.0.contains_key(&parameter)
                    && let Some(only) = only_argument(graph, &renaming, &predecessors[id], index, parameter)
                {
                    renaming.0.insert(parameter, only);
                }
            }
        }
        if renaming.0.len() == before {
            break;
        }
    }
    if !renaming.0.is_empty() {
        retain(graph, |value| !renaming.0.contains_key(&value));
        graph.rename(&renaming);
    }
}

#[test]
fn what_a_loop_only_hands_round_is_no_parameter() {
    super::testing::check(
        run,
        "b0(v0):
           jump b1(v0, 0)
         b1(v1, v2):
           v3 = add v2, 1
           branch less v3, 5, b1(v1, v3), b2(v1)
         b2(v4):
           return v4",
        "b0(v0):
           jump b1(0)
         b1(v1):
           v2 = add v1, 1
           branch less v2, 5, b1(v2), b2
         b2:
           return v0",
    );
}

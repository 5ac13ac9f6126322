//! Jump threading: an edge on which the outcome of the next branch is known goes straight to where
//! that leads. So the flag that a word in line leaves is never made.

use super::duplicate_tails::append_copy;
use super::{Context, simplify};
use crate::ir::{
    BlockId, ByBlock, EdgeId, Exit, Graph, Interval, Knowledge, Op, Operand, Renaming, Test, Value,
};

/// The most instructions in a block that is copied to an edge.
const SHORT_BLOCK: usize = 3;
const ROUNDS: usize = 4;

/// The blocks, other than its own, at whose start a value is live.
fn live_in(graph: &Graph, value: Value, home: BlockId) -> ByBlock<bool> {
    let uses =
        |&block: &BlockId| graph.blocks[block].operands().any(|operand| operand.value() == Some(value));
    let mut pending: Vec<BlockId> =
        graph.blocks.indices().filter(|&block| block != home).filter(uses).collect();
    let mut is_live = graph.by_block(false);
    let predecessors = if pending.is_empty() { ByBlock::new() } else { graph.predecessors() };
    while let Some(block) = pending.pop() {
        if block != home && !is_live[block] {
            is_live[block] = true;
            pending.extend(predecessors[block].iter().map(|edge| edge.from));
        }
    }
    is_live
}

/// Passes a block's values to the other blocks that use them as parameters, so that it can be copied.
fn localize(graph: &mut Graph, home: BlockId) {
    for value in graph.blocks[home].definitions().collect::<Vec<_>>() {
        let is_live = live_in(graph, value, home);
        for id in graph.blocks.indices().filter(|&id| is_live[id] || id == home) {
            let name = if id == home { value } else { graph.new_value() };
            let (bits, block) = (graph.bits, &mut graph.blocks[id]);
            if id != home {
                let renaming = Renaming([(value, name.into())].into_iter().collect());
                block.parameters.push(name);
                block.change_operands(|operand| _ = renaming.apply(bits, operand));
            }
            let onward = block.exit.edges_mut().iter_mut().filter(|edge| is_live[edge.to]);
            onward.for_each(|edge| edge.arguments.push(name.into()));
        }
    }
}

/// Which way the block at the end of an edge branches when it is entered by that.
fn outcome(graph: &Graph, edge: EdgeId, known: &Knowledge) -> Option<bool> {
    let (edge, known) = (graph.edge(edge), known.along(graph, edge));
    let block = &graph.blocks[edge.to];
    let Exit::Branch(test, _) = block.exit else { return None };
    let before = |operand: Operand| {
        let index = block.parameters.iter().position(|&parameter| operand == parameter.into());
        index.map_or(operand, |index| edge.arguments[index])
    };
    let mut computed: Vec<(Operand, Interval)> = Vec::new();
    let range = |computed: &[(Operand, Interval)], operand| {
        let found = computed.iter().find(|&&(result, _)| result == operand);
        found.map_or_else(|| known.range(graph, before(operand)), |&(_, range)| range)
    };
    for instruction in &block.instructions {
        if let (Op::Binary(op), &[a, b]) = (&instruction.op, &instruction.operands[..]) {
            let result = Interval::of_result(graph.bits, *op, range(&computed, a), range(&computed, b));
            computed.push((instruction.results[0].into(), result));
        }
    }
    let [a, b] = test.operands;
    let by_ranges = Interval::decide(test.condition, range(&computed, a), range(&computed, b));
    by_ranges.or_else(|| known.decide(graph, Test::new(test.condition, before(a), before(b))))
}

/// Tells whether it changed anything.
fn round(graph: &mut Graph) -> bool {
    let predecessors = graph.predecessors();
    let is_candidate = |&id: &BlockId| {
        let (block, edges) = (&graph.blocks[id], &predecessors[id]);
        let is_join = edges.len() > 1 && edges.iter().all(|edge| edge.from < id);
        is_join && matches!(block.exit, Exit::Branch(..)) && block.instructions.len() <= SHORT_BLOCK
    };
    let candidates: Vec<BlockId> = graph.blocks.indices().filter(is_candidate).collect();
    if candidates.is_empty() {
        return false;
    }
    let known = Knowledge::of_blocks(graph);
    let decide = |&edge: &EdgeId| Some((edge, outcome(graph, edge, &known[edge.from])?));
    let decided: Vec<Vec<(EdgeId, bool)>> =
        candidates.iter().map(|&id| predecessors[id].iter().filter_map(decide).collect()).collect();
    // The last block goes first, so that a copy of an earlier one takes its new edges too.
    for (&id, edges) in candidates.iter().zip(&decided).rev().filter(|(_, edges)| !edges.is_empty()) {
        localize(graph, id);
        for &(edge, holds) in edges {
            let onward = graph.edge(edge).clone();
            let copy = graph.split_edge(edge);
            append_copy(graph, copy, onward);
            let block = &mut graph.blocks[copy];
            block.exit = Exit::Jump(block.exit.edges()[usize::from(!holds)].clone());
        }
    }
    decided.iter().any(|edges| !edges.is_empty())
}

pub(super) fn run(graph: &mut Graph, context: &Context) {
    for _ in 0..ROUNDS {
        if !round(graph) {
            break;
        }
        simplify(graph, context);
    }
}

#[test]
fn the_edge_that_brings_a_constant_passes_the_test() {
    super::testing::check(
        run,
        "b0(v0, v1):
           branch equal v0, v1, b2(0), b1
         b1:
           v2 = fetch byte[v0]
           jump b2(v2)
         b2(v3):
           v4 = add v3, -48
           branch below v4, 10, b3, b4
         b3:
           return v4
         b4:
           return -1",
        "b0(v0, v1):
           branch equal v0, v1, b3, b1
         b1:
           v2 = fetch byte[v0]
           v3 = add v2, -48
           branch below v3, 10, b2, b3
         b2:
           return v3
         b3:
           return -1",
    );
}

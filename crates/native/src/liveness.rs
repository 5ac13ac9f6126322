//! How far it is to each value's next use. The furthest is the first to lose its register.

use rustc_hash::FxHashMap;

use crate::graph::{Block, Graph, Instruction, Op, Operand, Value};
use crate::{Callee, loops};

/// What passing a call that changes every register counts for, and leaving a loop.
pub(crate) const PAST_CALL: u32 = 1 << 10;
const PAST_LOOP: u32 = 1 << 18;

pub(crate) type Distances = FxHashMap<Value, u32>;

pub(crate) struct Liveness {
    /// At the start of each block, with its parameters.
    pub at_start: Vec<Distances>,
    /// After each block's test, with the arguments of its edges.
    pub at_end: Vec<Distances>,
    /// How many loops each block is in.
    pub depths: Vec<u32>,
}

fn length(instruction: &Instruction) -> u32 {
    match instruction.op {
        Op::Call(Callee::Routine { changes, .. }) if changes & 7 != 7 => 1,
        Op::Call(_) => PAST_CALL,
        _ => 1,
    }
}

fn uses(operands: &[Operand]) -> impl Iterator<Item = Value> {
    operands.iter().filter_map(|operand| operand.value())
}

/// The distances after each instruction of a block, and first those before all of them.
pub(crate) fn through(block: &Block, at_end: &Distances) -> Vec<Distances> {
    let mut now = at_end.clone();
    now.extend(uses(block.exit.operands()).map(|value| (value, 0)));
    let mut all = vec![now.clone()];
    for instruction in block.instructions.iter().rev() {
        now.retain(|value, _| !instruction.results.contains(value));
        now.values_mut().for_each(|distance| *distance = distance.saturating_add(length(instruction)));
        now.extend(uses(&instruction.operands).map(|value| (value, 0)));
        all.push(now.clone());
    }
    all.reverse();
    all
}

impl Liveness {
    pub fn of(graph: &Graph) -> Self {
        let (count, depths) = (graph.blocks.len(), loops::depths(graph));
        let (mut at_start, mut at_end) =
            (vec![Distances::default(); count], vec![Distances::default(); count]);
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (index, block) in graph.blocks.iter().enumerate().rev() {
                let mut distances = Distances::default();
                for edge in block.exit.edges() {
                    let (parameters, onward) = (
                        &graph.blocks[edge.to].parameters,
                        1 + PAST_LOOP * depths[index].saturating_sub(depths[edge.to]),
                    );
                    let passed = edge.arguments.iter().zip(parameters).filter_map(|(argument, parameter)| {
                        Some((
                            argument.value()?,
                            *at_start[edge.to].get(parameter).unwrap_or(&(u32::MAX / 2)),
                        ))
                    });
                    let kept = at_start[edge.to]
                        .iter()
                        .filter(|(value, _)| !parameters.contains(value))
                        .map(|(&value, &distance)| (value, distance));
                    for (value, distance) in passed.chain(kept) {
                        let nearest = distances.entry(value).or_insert(u32::MAX / 2);
                        *nearest = distance.saturating_add(onward).min(*nearest);
                    }
                }
                if distances != at_end[index] || at_start[index].is_empty() {
                    let start = through(block, &distances).swap_remove(0);
                    changed |= start != at_start[index];
                    (at_start[index], at_end[index]) = (start, distances);
                }
            }
        }
        Self { at_start, at_end, depths }
    }
}

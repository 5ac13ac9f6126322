//! Next-use distances, as in Belady's rule: the value whose next use is furthest is the first to
//! lose its register. A value is live wherever it has a distance.

use smallvec::SmallVec;

use super::{RegisterSet, calls};
use crate::ir::{Block, BlockId, ByBlock, Graph, Instruction, Op, Value};

/// What passing a call that changes most registers counts for, and leaving a loop.
pub(super) const PAST_CALL: u32 = 1 << 10;
const PAST_LOOP: u32 = 1 << 18;
const NEVER: u32 = u32::MAX / 2;
/// A callee that leaves one of these alone has somewhere to keep a value.
const FIRST_REGISTERS: RegisterSet = RegisterSet::first(3);

/// Sorted by value. Few values are live at once, so this beats a hash table.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct NextUses(SmallVec<[(Value, u32); 8]>);

impl NextUses {
    pub fn distance(&self, value: Value) -> Option<u32> {
        self.iter().find(|&(known, _)| known == value).map(|(_, distance)| distance)
    }

    pub fn is_live(&self, value: Value) -> bool {
        self.distance(value).is_some()
    }

    pub fn iter(&self) -> impl Iterator<Item = (Value, u32)> + '_ {
        self.0.iter().copied()
    }

    /// Notes a use, unless there is a nearer one.
    fn note(&mut self, value: Value, distance: u32) {
        match self.0.binary_search_by_key(&value, |&(known, _)| known) {
            Ok(index) => self.0[index].1 = self.0[index].1.min(distance),
            Err(index) => self.0.insert(index, (value, distance.min(NEVER))),
        }
    }

    /// Goes from after an instruction to before it.
    fn step_back(&mut self, instruction: &Instruction) {
        let length = match &instruction.op {
            Op::Call(callee) if (FIRST_REGISTERS - calls::changes(callee)).is_empty() => PAST_CALL,
            Op::Run(_) => PAST_CALL,
            _ => 1,
        };
        self.0.retain(|(value, _)| !instruction.results.contains(value));
        self.0.iter_mut().for_each(|(_, distance)| *distance = distance.saturating_add(length));
        instruction.uses().for_each(|value| self.note(value, 0));
    }

    /// Goes from after a block's test to before it.
    fn step_back_over_exit(&mut self, block: &Block) {
        block
            .exit
            .operands()
            .iter()
            .filter_map(|operand| operand.value())
            .for_each(|value| self.note(value, 0));
    }
}

pub(super) struct Liveness {
    /// At the start of each block, with its parameters.
    pub at_start: ByBlock<NextUses>,
    /// After each block's test, with the arguments of its edges.
    pub at_end: ByBlock<NextUses>,
    /// After each instruction of each block.
    pub after: ByBlock<Vec<NextUses>>,
}

fn live_out(graph: &Graph, from: BlockId, at_start: &ByBlock<NextUses>, depths: &ByBlock<u32>) -> NextUses {
    let mut uses = NextUses::default();
    for edge in graph.blocks[from].exit.edges() {
        let (parameters, beyond) = (&graph.blocks[edge.to].parameters, &at_start[edge.to]);
        let length = 1 + PAST_LOOP * depths[from].saturating_sub(depths[edge.to]);
        for (argument, &parameter) in edge.arguments.iter().zip(parameters) {
            if let Some(value) = argument.value() {
                uses.note(value, beyond.distance(parameter).unwrap_or(NEVER).saturating_add(length));
            }
        }
        for (value, distance) in beyond.iter().filter(|(value, _)| !parameters.contains(value)) {
            uses.note(value, distance.saturating_add(length));
        }
    }
    uses
}

impl Liveness {
    /// `depths` has how many loops each block is in.
    pub fn of(graph: &Graph, depths: &ByBlock<u32>) -> Self {
        let (mut at_start, mut after) = (graph.by_block(NextUses::default()), graph.by_block(Vec::new()));
        let mut at_end = at_start.clone();
        let has_loop = depths.iter().any(|&depth| depth > 0);
        loop {
            let mut changed = false;
            for (id, block) in graph.blocks.iter_enumerated().rev() {
                let mut uses = live_out(graph, id, &at_start, depths);
                at_end[id].clone_from(&uses);
                uses.step_back_over_exit(block);
                after[id].clear();
                for instruction in block.instructions.iter().rev() {
                    after[id].push(uses.clone());
                    uses.step_back(instruction);
                }
                after[id].reverse();
                changed |= uses != at_start[id];
                at_start[id] = uses;
            }
            if !changed || !has_loop {
                return Self { at_start, at_end, after };
            }
        }
    }
}

#[test]
fn a_value_that_a_loop_does_not_use_is_far_off() {
    let graph = Graph::parse(
        "b0(v0, v1):
           jump b1(0)
         b1(v2):
           v3 = add v2, v0
           branch less v3, 9, b1(v3), b2
         b2:
           return v1",
    );
    let liveness = Liveness::of(&graph, &crate::ir::loops::depths(&graph));
    let distances: Vec<_> =
        liveness.at_start[1].iter().map(|(value, distance)| (value.index(), distance)).collect();
    assert_eq!(distances, [(0, 0), (1, PAST_LOOP + 2), (2, 0)]);
}

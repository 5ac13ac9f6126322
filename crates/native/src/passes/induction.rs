//! Strength reduction: what a loop works out from its index by sums and constant factors gets a
//! parameter of its own, which is stepped. So a base plus an index becomes a moving pointer.

use rustc_hash::FxHashMap;

use super::{Context, Loops, simplify};
use crate::ir::Binary::{Add, Multiply, ShiftLeft, Subtract};
use crate::ir::Operand::{self, Constant};
use crate::ir::loops::{self, Loop};
use crate::ir::{BlockId, Dominators, EdgeId, Graph, Instruction, Op, Renaming, Value};

/// Each takes a register for the whole loop.
const MOST_TO_A_LOOP: usize = 3;

/// A value that changes by the same amount in every round.
#[derive(Clone)]
struct Induction {
    stride: u64,
    /// What it is a constant away from: a parameter, or a value that takes more work.
    root: Value,
    /// How it is made, unless it is a parameter.
    definition: Option<(BlockId, Instruction)>,
}

struct Reduction<'a> {
    found: &'a Loop,
    entry: EdgeId,
    back_edges: Vec<EdgeId>,
    inductions: FxHashMap<Value, Induction>,
}

fn instructions<'a>(graph: &'a Graph, found: &'a Loop) -> impl Iterator<Item = (BlockId, &'a Instruction)> {
    found
        .blocks()
        .flat_map(move |id| graph.blocks[id].instructions.iter().map(move |instruction| (id, instruction)))
}

impl Reduction<'_> {
    /// The parameters to which every back edge adds the same constant.
    fn find_basic(&mut self, graph: &Graph) {
        for (index, &parameter) in graph.blocks[self.found.header].parameters.iter().enumerate() {
            let stride_on = |&edge: &EdgeId| {
                let next = graph.edge(edge).arguments[index].value()?;
                let (_, sum) = instructions(graph, self.found).find(|(_, it)| it.results.contains(&next))?;
                (sum.op == Op::Binary(Add) && sum.operands[0] == parameter.into())
                    .then(|| sum.operands[1].constant())?
            };
            let mut strides = self.back_edges.iter().map(stride_on);
            if let Some(Some(stride)) = strides.next().filter(|&first| strides.all(|other| other == first)) {
                self.inductions.insert(parameter, Induction { stride, root: parameter, definition: None });
            }
        }
    }

    fn find_derived(&mut self, graph: &Graph) {
        let mut varies = graph.by_value(false);
        self.found
            .blocks()
            .flat_map(|id| graph.blocks[id].definitions())
            .for_each(|value| varies[value] = true);
        for (block, instruction) in instructions(graph, self.found) {
            let (&Op::Binary(op), &[a, b]) = (&instruction.op, &instruction.operands[..]) else { continue };
            let stride_of = |operand: Operand| match operand.value().filter(|&value| varies[value]) {
                Some(value) => self.inductions.get(&value).map(|induction| induction.stride),
                None => Some(0),
            };
            let stride = match (op, stride_of(a), stride_of(b), b) {
                (Add | Subtract, Some(a), Some(b), _) => op.evaluate(graph.bits, a, b),
                (ShiftLeft | Multiply, Some(a), _, Constant(factor)) => op.evaluate(graph.bits, a, factor),
                _ => continue,
            };
            let result = instruction.results[0];
            let root = match (op, a.value().and_then(|a| self.inductions.get(&a)), b) {
                (Add, Some(base), Constant(_)) => base.root,
                _ => result,
            };
            self.inductions
                .insert(result, Induction { stride, root, definition: Some((block, instruction.clone())) });
        }
    }

    /// The roots that are worked out in every round for some other use than to make more of them.
    /// Each comes with the offset at which it is first used as an address.
    fn candidates(&self, graph: &Graph) -> Vec<(Value, u64)> {
        let dominators = Dominators::of(graph);
        let is_made_each_round = |root: &Value| {
            let block = self.inductions[root].definition.as_ref().map(|&(block, _)| block);
            block.is_some_and(|block| {
                self.back_edges.iter().all(|edge| dominators.dominates(block, edge.from))
            })
        };
        let is_derived =
            |it: &Instruction| it.results.first().is_some_and(|result| self.inductions.contains_key(result));
        let used = instructions(graph, self.found)
            .filter(|(_, it)| !is_derived(it))
            .flat_map(|(_, it)| &it.operands);
        let tested = self.found.blocks().flat_map(|id| graph.blocks[id].exit.operands());
        let mut candidates: Vec<(Value, u64)> = Vec::new();
        for operand in used.chain(tested) {
            let root =
                operand.value().and_then(|value| self.inductions.get(&value)).map(|induction| induction.root);
            if let Some(root) = root.filter(is_made_each_round)
                && candidates.iter().all(|&(known, _)| known != root)
            {
                candidates
                    .push((root, if let Operand::Memory(address) = operand { address.offset } else { 0 }));
            }
        }
        candidates
    }

    /// Works out before the loop what an operand is in the first round.
    fn at_start(&self, graph: &mut Graph, operand: Operand) -> Operand {
        let index =
            graph.blocks[self.found.header].parameters.iter().position(|&known| operand == known.into());
        let induction = operand.value().and_then(|value| self.inductions.get(&value));
        match (index, induction.and_then(|induction| induction.definition.as_ref())) {
            (Some(index), _) => graph.edge(self.entry).arguments[index],
            (None, Some((_, made))) => {
                let operands =
                    [made.operands[0], made.operands[1]].map(|operand| self.at_start(graph, operand));
                append(graph, self.entry.from, made.op.clone(), operands)
            }
            (None, None) => operand,
        }
    }

    /// Makes a parameter for a root plus an offset, and gives what stands for the root.
    fn reduce(&self, graph: &mut Graph, root: Value, offset: u64) -> Operand {
        let start = self.at_start(graph, root.into());
        let start = append(graph, self.entry.from, Op::Binary(Add), [start, Constant(offset)]);
        graph.edge_mut(self.entry).arguments.push(start);
        let (parameter, restored) = (graph.new_value(), graph.new_value());
        for &edge in &self.back_edges {
            let stride = Constant(self.inductions[&root].stride);
            let next = append(graph, edge.from, Op::Binary(Add), [parameter.into(), stride]);
            graph.edge_mut(edge).arguments.push(next);
        }
        let header = &mut graph.blocks[self.found.header];
        let operands = [parameter.into(), Constant(offset)];
        header.parameters.push(parameter);
        header
            .instructions
            .insert(0, Instruction::new(Op::Binary(Subtract), &operands, &[restored], header.step));
        restored.into()
    }
}

fn append(graph: &mut Graph, block: BlockId, op: Op, operands: [Operand; 2]) -> Operand {
    let (result, step) = (graph.new_value(), graph.blocks[block].step);
    graph.blocks[block].instructions.push(Instruction::new(op, &operands, &[result], step));
    result.into()
}

pub(super) fn run(graph: &mut Graph, context: &Context) {
    if context.ambitions.loops != Loops::Reduced {
        return;
    }
    let values_before = graph.ranges.len();
    let loops = loops::find(graph);
    // An outer loop's new parameters would take registers from the loops within it.
    let is_innermost =
        |found: &&Loop| !loops.iter().any(|other| other.header != found.header && found.has(other.header));
    for found in loops.iter().filter(is_innermost) {
        let Some(entry) = found.only_entry(graph) else { continue };
        let back_edges =
            graph.edges().filter(|&edge| edge != entry && graph.edge(edge).to == found.header).collect();
        let mut reduction = Reduction { found, entry, back_edges, inductions: FxHashMap::default() };
        reduction.find_basic(graph);
        reduction.find_derived(graph);
        let mut renaming = Renaming::default();
        for (root, offset) in reduction.candidates(graph).into_iter().take(MOST_TO_A_LOOP) {
            renaming.0.insert(root, reduction.reduce(graph, root, offset));
        }
        graph.rename(&renaming);
    }
    if graph.ranges.len() != values_before {
        simplify(graph, context);
    }
}

#[test]
fn a_base_plus_an_index_becomes_a_pointer() {
    super::testing::check(
        run,
        "b0(v0):
           jump b1(5)
         b1(v1):
           v2 = sub 5, v1
           v3 = shl v2, 1
           v4 = add v3, v0
           store [v4+1000], 0
           v5 = add v1, -1
           branch unequal v5, 0, b1(v5), b2
         b2:
           return",
        "b0(v0):
           v1 = add v0, 1000
           jump b1(5, v1)
         b1(v2, v3):
           store [v3], 0
           v4 = add v2, -1
           v5 = add v3, 2
           branch unequal v4, 0, b1(v4, v5), b2
         b2:
           return",
    );
}

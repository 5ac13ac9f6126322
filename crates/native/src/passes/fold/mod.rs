//! Simplifies instructions in one walk over the blocks: constant folding, value ranges, algebra,
//! common subexpressions (CSE), and joining comparisons to the branches that use them.

mod algebra;
mod branches;
#[cfg(test)]
mod tests;
mod wide;

use rustc_hash::FxHashMap;

use crate::interface::Callee;
use crate::ir::Binary::{self, Add};
use crate::ir::Operand::{self, Constant};
use crate::ir::{
    Address, BlockId, ByBlock, ByValue, Dominators, EdgeId, Exit, Graph, Instruction, Interval, Knowledge,
    Op, Renaming, Test, Value,
};
use crate::passes::Context;
use crate::setting::Helper;

/// The most characters that are copied in line.
const SHORT_COPY: u64 = 4;

type Expression = (Op, [Operand; 2]);

/// What is known of a value, apart from its range.
#[derive(Clone, Default)]
struct Facts {
    /// How often it was used before this round.
    uses: usize,
    /// Whether an edge passes it on.
    is_passed: bool,
    definition: Option<Expression>,
}

/// How things stood at the end of a block.
struct Done {
    available: FxHashMap<Expression, Value>,
    known: Knowledge,
    /// Whether its edges are those that it had before this round.
    keeps_edges: bool,
}

struct Folder<'a> {
    graph: &'a mut Graph,
    context: &'a Context<'a>,
    facts: ByValue<Facts>,
    /// What the branches on the way to this block have shown.
    known: Knowledge,
    /// What has been computed on the one way here, since the last call.
    available: FxHashMap<Expression, Value>,
    /// The new instructions of this block.
    instructions: Vec<Instruction>,
    renaming: Renaming,
    /// Whether an edge has been removed or added in this round.
    reshaped: bool,
    /// The instruction being simplified: its step, and its result, which is kept if nothing changes.
    step: usize,
    original: Option<(Value, Expression)>,
}

impl<'a> Folder<'a> {
    fn new(graph: &'a mut Graph, context: &'a Context) -> Self {
        let mut facts: ByValue<Facts> =
            graph.use_counts().into_iter().map(|uses| Facts { uses, ..Facts::default() }).collect();
        for edge in graph.blocks.iter().flat_map(|block| block.exit.edges()) {
            let passed = edge.arguments.iter().filter_map(|argument| argument.value());
            passed.for_each(|value| facts[value].is_passed = true);
        }
        let (known, available, instructions, renaming) = Default::default();
        Self {
            graph,
            context,
            facts,
            known,
            available,
            instructions,
            renaming,
            reshaped: false,
            step: 0,
            original: None,
        }
    }

    fn range(&self, operand: Operand) -> Interval {
        self.known.range(self.graph, operand)
    }

    fn is_used_once(&self, operand: Operand) -> bool {
        operand.value().is_some_and(|value| self.facts[value].uses <= 1)
    }

    /// The operation that made an operand, and its operands.
    fn parts(&self, operand: Operand) -> Option<(Binary, Operand, Operand)> {
        match self.facts[operand.value()?].definition {
            Some((Op::Binary(op), [a, b])) => Some((op, a, b)),
            _ => None,
        }
    }

    /// The test whose flag an operand is.
    fn comparison(&self, operand: Operand) -> Option<Test> {
        match self.facts[operand.value()?].definition {
            Some((Op::Flag(condition), operands)) => Some(Test { condition, operands }),
            _ => None,
        }
    }

    fn new_value(&mut self) -> Value {
        self.facts.push(Facts::default());
        self.graph.new_value()
    }

    /// An operand for an expression that cannot be simplified.
    fn compute(&mut self, op: Op, operands: [Operand; 2], range: Interval) -> Operand {
        if let Some(number) = range.single() {
            return self.graph.bits.constant(number);
        }
        let expression = (op.clone(), operands);
        if let Some(&value) = self.available.get(&expression) {
            return value.into();
        }
        let unchanged = self.original.take_if(|(_, original)| *original == expression);
        let value = unchanged.map_or_else(|| self.new_value(), |(value, _)| value);
        self.graph.ranges[value] = range;
        self.facts[value].definition = Some(expression.clone());
        self.available.insert(expression, value);
        self.instructions.push(Instruction::new(op, &operands, &[value], self.step));
        value.into()
    }

    fn replace(&mut self, old: Value, new: Operand) {
        if new == old.into() {
            return;
        }
        if let Some(value) = new.value() {
            self.facts[value].uses += self.facts[old].uses;
            self.facts[value].is_passed |= self.facts[old].is_passed;
        }
        self.renaming.0.insert(old, new);
    }

    /// Moves a constant that is added to a base into the address.
    fn fold_offset(&self, operand: &mut Operand) {
        // A sum that an edge passes on must be made anyway, and its first term need not then be kept.
        if let Operand::Memory(address) = operand
            && let Some(base) = address.base.filter(|&base| !self.facts[base].is_passed)
            && let Some((Add, Operand::Value(inner), Constant(more))) = self.parts(base.into())
        {
            address.base = Some(inner);
            address.offset = Add.evaluate(self.graph.bits, address.offset, more);
        }
    }

    fn constant_at(&self, memory: Operand) -> Option<u64> {
        let Operand::Memory(Address { base: None, offset, byte: false }) = memory else { return None };
        self.graph.constants.get(&offset).copied()
    }

    /// Makes `CMOVE` or `CMOVE>` in line, if this is a call of either for a few characters.
    fn short_copy(&mut self, callee: &Callee, operands: &[Operand]) -> bool {
        let &[from, to, Constant(count @ ..=SHORT_COPY)] = operands else { return false };
        let offsets: Vec<u64> = match self.context.setting.job_of(callee) {
            Some(Helper::CopyUp) => (0..count).collect(),
            Some(Helper::CopyDown) => (0..count).rev().collect(),
            _ => return false,
        };
        let bits = self.graph.bits;
        for offset in offsets {
            let [from, to] = [from, to].map(|start| {
                let offset = Add.evaluate(bits, start.constant().unwrap_or(0), offset);
                Operand::Memory(Address { base: start.value(), offset, byte: bits.has_bytes() })
            });
            let character = self.new_value();
            self.instruction(Instruction::new(Op::Fetch, &[from], &[character], self.step));
            self.instruction(Instruction::new(Op::Store, &[to, character.into()], &[], self.step));
        }
        true
    }

    fn instruction(&mut self, mut instruction: Instruction) {
        for operand in &mut instruction.operands {
            self.renaming.apply(self.graph.bits, operand);
            self.fold_offset(operand);
        }
        self.step = instruction.step;
        match (&instruction.op, &instruction.operands[..], &instruction.results[..]) {
            (&Op::Binary(op), &[a, b], &[result]) => {
                self.original = Some((result, (Op::Binary(op), [a, b])));
                let new = self.binary(op, a, b);
                self.original = None;
                return self.replace(result, new);
            }
            (&Op::Flag(condition), &[a, b], &[result]) => {
                self.original = Some((result, (Op::Flag(condition), [a, b])));
                let new = self.flag(Test::new(condition, a, b));
                self.original = None;
                return self.replace(result, new);
            }
            (Op::Fetch, &[from], &[result]) => match self.constant_at(from) {
                Some(number) => return self.replace(result, Constant(number)),
                None => self.graph.ranges[result] = self.graph.range(from),
            },
            (&Op::Wide(op), operands, &[first, second]) => {
                if let Some([a, b]) = self.wide(op, operands, [first, second]) {
                    self.replace(first, a);
                    return self.replace(second, b);
                }
            }
            (Op::Call(callee), operands, []) if self.short_copy(callee, operands) => return,
            // Keeping a value across a call costs more than making it again.
            (Op::Call(_) | Op::Run(_), ..) => self.available.clear(),
            _ => {}
        }
        self.instructions.push(instruction);
    }

    fn bound_parameters(&mut self, block: BlockId, predecessors: &[EdgeId], done: &ByBlock<Done>) {
        let graph = &mut *self.graph;
        let all = Interval::all(graph.bits);
        for index in 0..graph.blocks[block].parameters.len() {
            let parameter = graph.blocks[block].parameters[index];
            // An edge that this round has changed, or has not come to yet, says nothing.
            let range_on = |&edge: &EdgeId| match done.get(edge.from).filter(|done| done.keeps_edges) {
                Some(done) => done.known.along(graph, edge).range(graph, graph.edge(edge).arguments[index]),
                None => all,
            };
            let arriving = predecessors.iter().map(range_on).reduce(Interval::union);
            graph.ranges[parameter] = graph.counters.get(&parameter).copied().or(arriving).unwrap_or(all);
        }
    }

    /// Tells whether the block keeps its edges.
    fn block(&mut self, block: BlockId) -> bool {
        let was_reshaped = std::mem::take(&mut self.reshaped);
        for instruction in std::mem::take(&mut self.graph.blocks[block].instructions) {
            self.instruction(instruction);
        }
        let mut exit = std::mem::take(&mut self.graph.blocks[block].exit);
        exit.change_operands(|operand| _ = self.renaming.apply(self.graph.bits, operand));
        if let Exit::Branch(test, edges) = exit {
            exit = self.branch(block, test, edges);
        }
        let block = &mut self.graph.blocks[block];
        (block.instructions, block.exit) = (std::mem::take(&mut self.instructions), exit);
        let keeps_edges = !self.reshaped;
        self.reshaped |= was_reshaped;
        keeps_edges
    }
}

/// Tells whether it changed anything. The blocks may then be out of order.
pub(super) fn round(graph: &mut Graph, context: &Context) -> bool {
    let (predecessors, dominators) = (graph.predecessors(), Dominators::of(graph));
    let values_before = graph.ranges.len();
    let mut folder = Folder::new(graph, context);
    let mut done: ByBlock<Done> = ByBlock::new();
    for (block, predecessors) in predecessors.iter_enumerated() {
        match predecessors[..] {
            [] => {}
            [edge] => {
                let Done { available, known, keeps_edges } = &done[edge.from];
                folder.available = available.clone();
                folder.known = if *keeps_edges { known.along(folder.graph, edge) } else { known.clone() };
            }
            _ => folder.known = done[dominators.immediate(block)].known.clone(),
        }
        folder.bound_parameters(block, predecessors, &done);
        let keeps_edges = folder.block(block);
        let (available, known) = (std::mem::take(&mut folder.available), std::mem::take(&mut folder.known));
        done.push(Done { available, known, keeps_edges });
    }
    folder.reshaped || !folder.renaming.0.is_empty() || folder.graph.ranges.len() != values_before
}

//! Simplifies instructions in one walk over the blocks: constant folding, value ranges, algebra,
//! common subexpressions (CSE), and joining comparisons to the branches that use them.

mod algebra;
mod branches;
#[cfg(test)]
mod tests;

use rustc_hash::FxHashMap;

use crate::ir::Binary::{self, Add};
use crate::ir::Operand::{self, Constant};
use crate::ir::{
    BlockId, ByBlock, ByValue, EdgeId, Exit, Graph, Instruction, Interval, Op, Renaming, Test, Value,
};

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

struct Folder<'a> {
    graph: &'a mut Graph,
    facts: ByValue<Facts>,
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
    fn new(graph: &'a mut Graph) -> Self {
        let mut facts: ByValue<Facts> =
            graph.use_counts().into_iter().map(|uses| Facts { uses, ..Facts::default() }).collect();
        for edge in graph.blocks.iter().flat_map(|block| block.exit.edges()) {
            let passed = edge.arguments.iter().filter_map(|argument| argument.value());
            passed.for_each(|value| facts[value].is_passed = true);
        }
        let (available, instructions, renaming) = Default::default();
        Self { graph, facts, available, instructions, renaming, reshaped: false, step: 0, original: None }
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
            (Op::Fetch, &[from], &[result]) => self.graph.ranges[result] = self.graph.range(from),
            // Keeping a value across a call costs more than making it again.
            (Op::Call(_), ..) => self.available.clear(),
            _ => {}
        }
        self.instructions.push(instruction);
    }

    fn bound_parameters(&mut self, block: BlockId, predecessors: &[EdgeId]) {
        let graph = &mut *self.graph;
        let all = Interval::all(graph.bits);
        for index in 0..graph.blocks[block].parameters.len() {
            let parameter = graph.blocks[block].parameters[index];
            // An edge that this round may have changed, or has not come to yet, says nothing.
            let range_on = |&edge: &EdgeId| match edge.from < block && !self.reshaped {
                true => graph.range(graph.edge(edge).arguments[index]),
                false => all,
            };
            let arriving = predecessors.iter().map(range_on).reduce(Interval::union);
            graph.ranges[parameter] = graph.counters.get(&parameter).copied().or(arriving).unwrap_or(all);
        }
    }

    fn block(&mut self, block: BlockId) {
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
    }
}

/// Tells whether it changed anything. The blocks may then be out of order.
pub(super) fn round(graph: &mut Graph) -> bool {
    let predecessors = graph.predecessors();
    let values_before = graph.ranges.len();
    let mut folder = Folder::new(graph);
    let mut available_after = ByBlock::new();
    for (block, predecessors) in predecessors.iter_enumerated() {
        if let [edge] = predecessors[..] {
            folder.available = available_after.get(edge.from).cloned().unwrap_or_default();
        }
        folder.bound_parameters(block, predecessors);
        folder.block(block);
        available_after.push(std::mem::take(&mut folder.available));
    }
    folder.reshaped || !folder.renaming.0.is_empty() || folder.graph.ranges.len() != values_before
}

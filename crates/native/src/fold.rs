//! Simplifies instructions: folds constants, gathers the constant parts of sums, finds repeated
//! work, and joins comparisons to the branches that use them.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::flow;
use crate::graph::Binary::{self, Add, And, Halve, Left, Multiply, Or, Right, Subtract, Xor};
use crate::graph::Condition::{Equal, Overlap, Unequal};
use crate::graph::Operand::{self, Constant};
use crate::graph::{Address, Bits, Block, Edge, Exit, Graph, Instruction, Op, Renaming, Test, Value};
use crate::ranges::Interval;

const ROUNDS: usize = 8;
/// How far back a sum is followed, in looking for terms that cancel.
const SUM_DEPTH: usize = 4;

pub(crate) fn evaluate(bits: Bits, op: Binary, a: u64, b: u64) -> u64 {
    let count = b.min(63) as u32;
    let result = match op {
        Add => a + b,
        Subtract => a.wrapping_sub(b),
        Multiply => a.wrapping_mul(b),
        And => a & b,
        Or => a | b,
        Xor => a ^ b,
        Left => a << count,
        Right => a >> count,
        Halve => (bits.signed(a) >> count) as u64,
    };
    result & bits.mask()
}

type Computation = (Op, [Operand; 2]);

struct Folder<'a> {
    graph: &'a mut Graph,
    /// How often each value was used before this round.
    uses: Vec<usize>,
    /// The values that edges pass on.
    passed: FxHashSet<Value>,
    made_by: FxHashMap<Value, Computation>,
    /// What has been computed on the one way here, since the last call.
    at_hand: FxHashMap<Computation, Value>,
    instructions: Vec<Instruction>,
    renaming: Renaming,
    /// The instruction being simplified: its step, and its result.
    step: usize,
    result: Option<(Value, Computation)>,
}

impl Folder<'_> {
    fn is_used_once(&self, operand: Operand) -> bool {
        operand.value().is_some_and(|value| self.uses.get(value).is_none_or(|&uses| uses <= 1))
    }

    fn parts(&self, operand: Operand) -> Option<(Binary, Operand, Operand)> {
        match self.made_by.get(&operand.value()?)? {
            &(Op::Binary(op), [a, b]) => Some((op, a, b)),
            _ => None,
        }
    }

    fn comparison(&self, operand: Operand) -> Option<Test> {
        match self.made_by.get(&operand.value()?)? {
            &(Op::Flag(condition), operands) => Some(Test { condition, operands }),
            _ => None,
        }
    }

    /// A sum with a constant, if it pays to add the constant later.
    fn offset(&self, operand: Operand) -> Option<(Operand, Operand)> {
        let (Add, base, offset @ Constant(_)) = self.parts(operand)? else { return None };
        (self.is_used_once(operand) || self.graph.counters.contains_key(&base.value()?))
            .then_some((base, offset))
    }

    fn compute(&mut self, op: Op, operands: [Operand; 2], range: Interval) -> Operand {
        let computation = (op.clone(), operands);
        if range.0 == range.1 {
            return self.graph.bits.constant(range.0);
        }
        if let Some(&value) = self.at_hand.get(&computation) {
            return Operand::Value(value);
        }
        let unchanged = self.result.take_if(|(_, old)| *old == computation);
        let value = unchanged.map_or_else(|| self.graph.new_value(), |(value, _)| value);
        self.graph.ranges[value] = range;
        self.made_by.insert(value, computation.clone());
        self.at_hand.insert(computation, value);
        self.instructions.push(Instruction {
            op,
            operands: operands.into(),
            results: vec![value],
            step: self.step,
        });
        Operand::Value(value)
    }

    /// Adds `factor` times an operand to a list of terms. The constant term has no value.
    fn expand(&self, operand: Operand, factor: u64, depth: usize, terms: &mut FxHashMap<Option<Value>, u64>) {
        match self.parts(operand) {
            Some((op @ (Add | Subtract), a, b)) if depth > 0 => {
                self.expand(a, factor, depth - 1, terms);
                self.expand(b, if op == Add { factor } else { factor.wrapping_neg() }, depth - 1, terms);
            }
            _ => {
                let (term, amount) = (
                    terms.entry(operand.value()).or_default(),
                    if let Constant(number) = operand { number } else { 1 },
                );
                *term = term.wrapping_add(factor.wrapping_mul(amount)) & self.graph.bits.mask();
            }
        }
    }

    /// A sum or difference as one value and a constant, if its other terms cancel.
    fn collapse(&self, op: Binary, a: Operand, b: Operand) -> Option<(Operand, Operand)> {
        let mut terms = FxHashMap::default();
        self.expand(a, 1, SUM_DEPTH, &mut terms);
        self.expand(b, if op == Add { 1 } else { u64::MAX }, SUM_DEPTH, &mut terms);
        let constant = Constant(terms.remove(&None).unwrap_or(0));
        terms.retain(|_, factor| *factor != 0);
        match terms.into_iter().collect::<Vec<_>>()[..] {
            [] => Some((Operand::ZERO, constant)),
            [(Some(value), 1)] => Some((Operand::Value(value), constant)),
            _ => None,
        }
    }

    fn with_constant(&mut self, op: Binary, a: Operand, number: u64) -> Option<Operand> {
        let (bits, range, b) = (self.graph.bits, self.graph.range(a), Constant(number));
        Some(match (op, self.parts(a)) {
            (Add | Or | Xor | Left | Right | Halve, _) if number == 0 => a,
            (Subtract, _) => self.binary(Add, a, Constant(number.wrapping_neg() & bits.mask())),
            (Left | Right, _) if number >= bits.0.into() => Operand::ZERO,
            (Halve, _) if number >= bits.0.into() => self.binary(Halve, a, Constant(u64::from(bits.0) - 1)),
            (Multiply, _) if number.is_power_of_two() => {
                self.binary(Left, a, Constant(number.ilog2().into()))
            }
            (Or, _) if number == bits.mask() => b,
            (And, _)
                if number == bits.mask()
                    || ((number + 1).is_power_of_two() && range.within(Interval(0, number as i64))) =>
            {
                a
            }
            (Xor, _) if number == bits.mask() && self.comparison(a).is_some() => {
                self.flag(self.comparison(a)?.opposite())
            }
            (_, Some((inner, base, Constant(first)))) if inner == op && self.is_used_once(a) => {
                let both = if op.commutes() { evaluate(bits, op, first, number) } else { first + number };
                self.binary(op, base, Constant(both))
            }
            (Left | Multiply, _) => {
                let (base, offset) = self.offset(a)?;
                let (scaled, offset) = (self.binary(op, base, b), self.binary(op, offset, b));
                self.binary(Add, scaled, offset)
            }
            _ => return None,
        })
    }

    fn rewrite(&mut self, op: Binary, a: Operand, b: Operand) -> Option<Operand> {
        if let Add | Subtract = op
            && let Some((base, offset)) =
                self.collapse(op, a, b).filter(|&(base, offset)| (Add, base, offset) != (op, a, b))
        {
            return Some(self.binary(Add, base, offset));
        }
        match (op, b) {
            (_, Constant(number)) => self.with_constant(op, a, number),
            (And | Or, _) if a == b => Some(a),
            (Xor, _) if a == b => Some(Operand::ZERO),
            (Add | Subtract, _) => {
                let (sum, offset, sign) = match self.offset(a) {
                    Some((base, offset)) => (self.binary(op, base, b), offset, Add),
                    None => self.offset(b).map(|(base, offset)| (self.binary(op, a, base), offset, op))?,
                };
                Some(self.binary(sign, sum, offset))
            }
            _ => None,
        }
    }

    fn binary(&mut self, op: Binary, a: Operand, b: Operand) -> Operand {
        match (a, b) {
            (Constant(a), Constant(b)) => Constant(evaluate(self.graph.bits, op, a, b)),
            (Constant(_), _) if op.commutes() => self.binary(op, b, a),
            _ => self.rewrite(op, a, b).unwrap_or_else(|| {
                let range =
                    Interval::of_result(self.graph.bits, op, self.graph.range(a), self.graph.range(b));
                self.compute(Op::Binary(op), [a, b], range)
            }),
        }
    }

    /// A simpler test, or else its known outcome.
    fn test(&mut self, test: Test) -> Result<Test, bool> {
        let Test { condition, operands: [a, b] } = test;
        if let Some(holds) = Interval::decide(condition, self.graph.range(a), self.graph.range(b)) {
            return Err(holds);
        }
        let (Equal | Unequal, Constant(number)) = (condition, b) else {
            return if matches!(a, Constant(_)) { self.test(test.reversed()) } else { Ok(test) };
        };
        let if_unequal = |test: Test| if condition == Unequal { test } else { test.opposite() };
        let simpler = match (self.comparison(a), self.parts(a).filter(|_| self.is_used_once(a)), number) {
            (Some(inner), _, 0) => if_unequal(inner),
            (_, Some((And, x, y)), 0) => if_unequal(Test::new(Overlap, x, y)),
            (_, Some((Subtract | Xor, x, y)), 0) => Test::new(condition, x, y),
            (_, Some((Add, x, offset @ Constant(_))), _) => {
                Test::new(condition, x, self.binary(Subtract, b, offset))
            }
            _ => return Ok(test),
        };
        self.test(simpler)
    }

    fn flag(&mut self, test: Test) -> Operand {
        match self.test(test) {
            Ok(Test { condition, operands }) => self.compute(Op::Flag(condition), operands, Interval::FLAG),
            Err(holds) => self.graph.bits.constant(-i64::from(holds)),
        }
    }

    fn instruction(&mut self, mut instruction: Instruction) {
        instruction.operands.iter_mut().for_each(|operand| self.renaming.apply(self.graph.bits, operand));
        self.step = instruction.step;
        if let (true, &[a, b], &[result]) =
            (instruction.is_pure(), &instruction.operands[..], &instruction.results[..])
        {
            self.result = Some((result, (instruction.op.clone(), [a, b])));
            let new = match instruction.op {
                Op::Binary(op) => self.binary(op, a, b),
                Op::Flag(condition) => self.flag(Test::new(condition, a, b)),
                _ => Operand::Value(result),
            };
            if let Some(value) = new.value().filter(|&value| value != result) {
                self.uses.resize(self.graph.ranges.len(), 0);
                self.uses[value] += self.uses[result];
                self.passed.extend(self.passed.contains(&result).then_some(value));
            }
            self.renaming.0.extend((new != Operand::Value(result)).then_some((result, new)));
            self.result = None;
            return;
        }
        // A sum that an edge passes on must be made anyway, and its first term need not then be kept.
        if let Some(Operand::Memory(Address { base: Some(base), offset, .. })) =
            instruction.operands.first_mut()
            && let Some((Add, Operand::Value(inner), Constant(more))) = self.parts(Operand::Value(*base))
            && !self.passed.contains(base)
        {
            (*base, *offset) = (inner, evaluate(self.graph.bits, Add, *offset, more));
        }
        match instruction.op {
            Op::Fetch => {
                self.graph.ranges[instruction.results[0]] = self.graph.range(instruction.operands[0])
            }
            Op::Call(_) => self.at_hand.clear(),
            _ => {}
        }
        self.instructions.push(instruction);
    }

    /// Makes two branches of one that tests flags joined by AND or OR.
    fn branch(&mut self, block: usize, test: Test, [yes, no]: [Edge; 2]) -> Exit {
        let test = match self.test(test) {
            Ok(test) => test,
            Err(holds) => return Exit::Jump(if holds { yes } else { no }),
        };
        let is_flag =
            |operand| self.comparison(operand).is_some() || self.graph.range(operand) == Interval::FLAG;
        let (both, terms, set) = match (test.condition, test.operands, self.parts(test.operands[0])) {
            (Equal | Unequal, [joined, Constant(0)], Some((Or, a, b)))
                if self.is_used_once(joined) && (is_flag(a) || is_flag(b)) =>
            {
                (false, [a, b], test.condition == Unequal)
            }
            (condition, [a, b], _)
                if (condition == Overlap || condition.opposite() == Overlap) && is_flag(a) && is_flag(b) =>
            {
                (true, [a, b], condition == Overlap)
            }
            _ => return Exit::Branch(test, [yes, no]),
        };
        let ([first, second], edges) = (
            terms.map(|term| Test::new(Unequal, term, Operand::ZERO)),
            if set { [yes, no] } else { [no, yes] },
        );
        let (Block { rank, step, .. }, mut early) = (&self.graph.blocks[block], edges.clone());
        early[usize::from(!both)] = Edge { to: self.graph.blocks.len(), arguments: Vec::new() };
        self.graph.blocks.push(Block {
            exit: Exit::Branch(second, edges),
            rank: *rank,
            step: *step,
            ..Block::default()
        });
        Exit::Branch(first, early)
    }
}

/// One pass over the blocks. Tells whether it changed anything.
fn round(graph: &mut Graph) -> bool {
    let (uses, entrances, size) = (graph.uses(), graph.entrances(), (graph.ranges.len(), graph.blocks.len()));
    let edges = graph.blocks.iter().flat_map(|block| block.exit.edges());
    let passed = edges.flat_map(|edge| &edge.arguments).filter_map(|argument| argument.value()).collect();
    let (made_by, at_hand, instructions, renaming) = Default::default();
    let mut folder =
        Folder { graph, uses, passed, made_by, at_hand, instructions, renaming, step: 0, result: None };
    let (mut at_ends, mut changed) = (Vec::new(), false);
    for (block, entrances) in entrances.iter().enumerate() {
        folder.at_hand = if let [(from, _)] = entrances[..] {
            at_ends.get(from).cloned().unwrap_or_default()
        } else {
            FxHashMap::default()
        };
        let graph = &mut *folder.graph;
        for (index, parameter) in graph.blocks[block].parameters.clone().into_iter().enumerate() {
            // An edge that this round has changed or has not come to yet says nothing.
            let ranges = entrances.iter().map(|&(from, edge)| {
                let edge = graph.blocks[from]
                    .exit
                    .edges()
                    .get(edge)
                    .filter(|edge| from < block && edge.to == block && !changed);
                edge.map_or(Interval::all(graph.bits), |edge| graph.range(edge.arguments[index]))
            });
            let found = graph.counters.get(&parameter).copied().or(ranges.reduce(Interval::union));
            graph.ranges[parameter] = found.unwrap_or(Interval::all(graph.bits));
        }
        std::mem::take(&mut graph.blocks[block].instructions)
            .into_iter()
            .for_each(|instruction| folder.instruction(instruction));
        let mut exit = std::mem::take(&mut folder.graph.blocks[block].exit);
        exit.change_operands(|operand| folder.renaming.apply(folder.graph.bits, operand));
        if let Exit::Branch(test, edges) = exit {
            let blocks = folder.graph.blocks.len();
            exit = folder.branch(block, test, edges);
            changed |= matches!(exit, Exit::Jump(_)) || folder.graph.blocks.len() > blocks;
        }
        folder.graph.blocks[block].instructions = std::mem::take(&mut folder.instructions);
        folder.graph.blocks[block].exit = exit;
        at_ends.push(std::mem::take(&mut folder.at_hand));
    }
    changed || !folder.renaming.0.is_empty() || size != (graph.ranges.len(), graph.blocks.len())
}

pub(crate) fn simplify(graph: &mut Graph) {
    let tidy = |graph: &mut Graph| {
        flow::merge(graph);
        flow::settle_parameters(graph);
        flow::sweep(graph);
    };
    let mut quiet = 0;
    for _ in 0..ROUNDS {
        tidy(graph);
        // A round that only drops a use may let the next do more.
        quiet = if round(graph) { 0 } else { quiet + 1 };
        if quiet == 2 {
            break;
        }
    }
    tidy(graph);
}

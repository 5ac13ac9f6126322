//! Turns steps into a graph, by running them on stacks of operands. Every block has a parameter
//! for each cell of both stacks, so that it can be copied anywhere.

use rustc_hash::FxHashMap;

use crate::fold::evaluate;
use crate::graph::Binary::{self, Add, And, Subtract, Xor};
use crate::graph::{Address, Bits, Block, Condition, Edge, Exit, Graph, Instruction, Op, Operand, Test};
use crate::primitive::Action;
use crate::ranges::Interval;
use crate::{Callee, Definition, Effect, Primitive, Step};

/// How much may be compiled in line in one definition, by weight.
const INLINING_BUDGET: usize = 600;

/// What a `DO` loop keeps from one round to the next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Counting {
    Index,
    /// The index less the limit, which rises to zero.
    Up,
    /// The limit less the index, which falls to zero.
    Down,
}

#[derive(Clone, Default)]
struct Stacks {
    data: Vec<Operand>,
    returns: Vec<Operand>,
}

/// A block that steps branch to.
#[derive(Clone, Copy)]
struct Label {
    block: usize,
    counting: Counting,
    /// The start and the limit, for a loop whose bounds are known and whose index is left alone.
    bounds: Option<(i64, i64)>,
}

struct Translator<'a> {
    graph: Graph,
    countings: &'a [Counting],
    /// The block being filled, unless this step cannot be reached.
    current: Option<usize>,
    stacks: Stacks,
    own_effect: Effect,
    step: usize,
    blocks_begun: usize,
    budget: usize,
}

pub(crate) fn translate(definition: &Definition, countings: &[Counting], bits: Bits) -> Graph {
    let graph = Graph {
        bits,
        blocks: Vec::new(),
        ranges: Vec::new(),
        counters: FxHashMap::default(),
        counted_loops: 0,
    };
    let own_effect = definition.effect();
    let mut translator = Translator {
        graph,
        countings,
        current: None,
        stacks: Stacks::default(),
        own_effect,
        step: 0,
        blocks_begun: 0,
        budget: INLINING_BUDGET,
    };
    let entry = translator.new_block(own_effect.takes);
    translator.begin(entry, 0);
    translator.run(definition, true, false);
    translator.end(Exit::Return(translator.stacks.data.clone()));
    translator.graph
}

impl Translator<'_> {
    fn new_block(&mut self, cells: usize) -> usize {
        let parameters = (0..cells).map(|_| self.graph.new_value()).collect();
        self.graph.blocks.push(Block { parameters, ..Block::default() });
        self.graph.blocks.len() - 1
    }

    fn begin(&mut self, block: usize, returns: usize) {
        let mut data: Vec<Operand> =
            self.graph.blocks[block].parameters.iter().map(|&value| Operand::Value(value)).collect();
        let returns = data.split_off(data.len() - returns);
        (self.current, self.stacks) = (Some(block), Stacks { data, returns });
        self.graph.blocks[block].rank = self.blocks_begun;
        self.blocks_begun += 1;
    }

    fn end(&mut self, exit: Exit) {
        if let Some(block) = self.current.take() {
            (self.graph.blocks[block].exit, self.graph.blocks[block].step) = (exit, self.step);
        }
    }

    fn edge(&self, to: usize) -> Edge {
        Edge { to, arguments: [&self.stacks.data[..], &self.stacks.returns].concat() }
    }

    /// Leaves by `away` if the test holds, and otherwise goes on with the stacks as they are.
    fn branch(&mut self, test: Test, away: Edge) {
        let next = self.new_block(self.stacks.data.len() + self.stacks.returns.len());
        self.end(Exit::Branch(test, [away, self.edge(next)]));
        self.begin(next, self.stacks.returns.len());
    }

    fn add(&mut self, op: Op, operands: Vec<Operand>, results: usize) -> Vec<Operand> {
        let results: Vec<_> = (0..results).map(|_| self.graph.new_value()).collect();
        let values = results.iter().map(|&value| Operand::Value(value)).collect();
        if let Some(block) = self.current {
            self.graph.blocks[block].instructions.push(Instruction {
                op,
                operands,
                results,
                step: self.step,
            });
        }
        values
    }

    fn binary(&mut self, op: Binary, a: Operand, b: Operand) -> Operand {
        match (a, b) {
            (Operand::Constant(a), Operand::Constant(b)) => {
                Operand::Constant(evaluate(self.graph.bits, op, a, b))
            }
            _ => self.add(Op::Binary(op), vec![a, b], 1)[0],
        }
    }

    fn flag(&mut self, condition: Condition, a: Operand, b: Operand) -> Operand {
        self.add(Op::Flag(condition), vec![a, b], 1)[0]
    }

    fn pop(&mut self, count: usize) -> Vec<Operand> {
        self.stacks.data.split_off(self.stacks.data.len() - count)
    }

    fn pop_returns(&mut self, count: usize) -> Vec<Operand> {
        self.stacks.returns.split_off(self.stacks.returns.len() - count)
    }

    fn memory(&self, address: Operand, character: bool) -> Operand {
        let offset = if let Operand::Constant(offset) = address { offset } else { 0 };
        Operand::Memory(Address { base: address.value(), offset, byte: character && self.graph.bits.0 == 16 })
    }

    fn primitive(&mut self, primitive: Primitive) {
        let bits = self.graph.bits;
        let taken = self.pop(primitive.effects().map_or(0, |[data, _]| data.takes));
        let (a, b) =
            (taken.first().copied().unwrap_or(Operand::ZERO), taken.last().copied().unwrap_or(Operand::ZERO));
        let results = match primitive.0 {
            Action::Shuffle(_, order) => order.iter().map(|&index| taken[index]).collect(),
            Action::Pick(_) => [&taken[..], &[a]].concat(),
            Action::Roll(_) => [&taken[1..], &[a]].concat(),
            Action::Binary(op) => vec![self.binary(op, a, b)],
            Action::With(op, number) => vec![self.binary(op, a, bits.constant(number))],
            Action::WithCell(op) => vec![self.binary(op, a, bits.constant(if bits.0 == 16 { 2 } else { 1 }))],
            Action::Negate => vec![self.binary(Subtract, Operand::ZERO, a)],
            Action::Absolute => {
                self.stacks.data.push(a);
                let (join, returns) =
                    (self.new_block(self.edge(0).arguments.len()), self.stacks.returns.len());
                self.branch(Test::new(Condition::NotLess, a, Operand::ZERO), self.edge(join));
                self.primitive(Primitive(Action::Negate));
                self.end(Exit::Jump(self.edge(join)));
                return self.begin(join, returns);
            }
            Action::AddDoubles => {
                let (low, high) = (self.binary(Add, a, taken[2]), self.binary(Add, taken[1], b));
                let carry = self.flag(Condition::Below, low, a);
                vec![low, self.binary(Subtract, high, carry)]
            }
            Action::Compare(condition) => vec![self.flag(condition, a, b)],
            Action::CompareWithZero(condition) => vec![self.flag(condition, a, Operand::ZERO)],
            Action::Fetch { character } => self.add(Op::Fetch, vec![self.memory(a, character)], 1),
            Action::Store { character } => self.add(Op::Store, vec![self.memory(b, character), a], 0),
            Action::AddTo => self.add(Op::AddTo, vec![self.memory(b, false), a], 0),
            Action::ToReturns(_) => return self.stacks.returns.extend(taken),
            Action::FromReturns(count) => self.pop_returns(count),
            Action::PeekReturns(count, above) => {
                self.stacks.returns[self.stacks.returns.len() - above - count..][..count].to_vec()
            }
            Action::Unloop => return drop(self.pop_returns(2)),
            Action::DupUnlessZero => taken,
        };
        self.stacks.data.extend(results);
    }

    fn call(&mut self, callee: &Callee, effect: Effect, returns: bool) {
        let arguments = self.pop(effect.takes);
        let results = self.add(Op::Call(callee.clone()), arguments, effect.leaves);
        self.stacks.data.extend(results);
        if !returns {
            self.end(Exit::Never);
        }
    }

    /// The edge to a label, with the innermost loop's index in the form that it counts in.
    fn edge_to(&mut self, label: Label) -> Edge {
        let mut edge = self.edge(label.block);
        if let ([.., limit, index], Counting::Up | Counting::Down) = (&mut edge.arguments[..], label.counting)
        {
            let (a, b) = if label.counting == Counting::Up { (*index, *limit) } else { (*limit, *index) };
            *index = self.binary(Subtract, a, b);
        }
        edge
    }

    fn begin_label(&mut self, label: Label, returns: usize) {
        self.begin(label.block, returns);
        let &[.., limit, Operand::Value(counter)] = &self.stacks.returns[..] else { return };
        let known = label.bounds.map(|(start, limit)| match label.counting {
            Counting::Index => Interval(start, limit - 1),
            Counting::Up => Interval(start - limit, -1),
            Counting::Down => Interval(1, limit - start),
        });
        if known.is_some() || label.counting != Counting::Index {
            self.graph.counters.insert(
                counter,
                known.map_or(Interval::all(self.graph.bits), |range| range.fitted(self.graph.bits)),
            );
        }
        if label.counting != Counting::Index {
            let op = if label.counting == Counting::Up { Add } else { Subtract };
            self.stacks.returns[returns - 1] = self.binary(op, limit, Operand::Value(counter));
        }
    }

    /// Opens a loop whose first step is `first`, and says how it is to count.
    fn open_loop(&mut self, definition: &Definition, first: usize, bounds: &[Operand], label: &mut Label) {
        label.counting = self.countings.get(self.graph.counted_loops).copied().unwrap_or(Counting::Index);
        self.graph.counted_loops += 1;
        let body = || {
            (first..definition.steps.len()).map(|index| (&definition.steps[index], definition.depths[index]))
        };
        let Some(length) = body().position(|(step, _)| matches!(step, &Step::Loop(to) if to == first)) else {
            return;
        };
        let frame = definition.depths[first].map_or(0, |(_, returns)| returns);
        let disturbs = |(step, depths): (&Step, Option<(i64, i64)>)| match (step, depths) {
            (
                Step::Primitive(Primitive(Action::ToReturns(_))) | Step::Do | Step::QueryDo(_),
                Some((_, returns)),
            ) => returns < frame,
            _ => step.target() == Some(first),
        };
        let from_outside = |(index, step): (usize, &Step)| {
            !(first..=first + length).contains(&index)
                && step.target().is_some_and(|to| (first..=first + length).contains(&to))
        };
        if let [Operand::Constant(limit), Operand::Constant(start)] = *bounds
            && !body().take(length).any(disturbs)
            && !definition.steps.iter().enumerate().any(from_outside)
        {
            label.bounds = Some((self.graph.bits.signed(start), self.graph.bits.signed(limit)))
                .filter(|(start, limit)| start < limit);
        }
    }

    fn close_loop(&mut self, label: Label, increment: Operand) {
        let bits = self.graph.bits;
        let frame = self.pop_returns(2);
        let (limit, index, next) = (frame[0], frame[1], self.binary(Add, frame[1], increment));
        self.stacks.returns.extend([limit, next]);
        let again = self.edge_to(label);
        let goes_on = match (increment, label.counting, again.arguments.last()) {
            (Operand::Constant(1), Counting::Index, _) => Test::new(Condition::Unequal, next, limit),
            (Operand::Constant(1), _, Some(&counter)) => {
                Test::new(Condition::Unequal, counter, Operand::ZERO)
            }
            (Operand::Constant(step), ..) if bits.signed(step) >= 0 => {
                Test::new(Condition::NotBelow, self.binary(Subtract, next, limit), increment)
            }
            (Operand::Constant(step), ..) if bits.signed(step) == -1 => {
                Test::new(Condition::Unequal, next, self.binary(Add, limit, increment))
            }
            (Operand::Constant(_), ..) => {
                Test::new(Condition::Below, self.binary(Subtract, next, limit), increment)
            }
            _ => {
                // The loop ends if index - limit changes to the sign that the increment has.
                let (before, after) =
                    (self.binary(Subtract, index, limit), self.binary(Subtract, next, limit));
                let (changed, unlike) =
                    (self.binary(Xor, before, after), self.binary(Xor, before, increment));
                Test::new(Condition::NotLess, self.binary(And, changed, unlike), Operand::ZERO)
            }
        };
        self.pop_returns(2);
        self.branch(goes_on, again);
    }

    /// Translates a definition. Afterwards the stacks are as it leaves them.
    fn run(&mut self, definition: &Definition, outermost: bool, in_loop: bool) {
        let (data, returns) = (self.stacks.data.len() as i64, self.stacks.returns.len() as i64);
        let mut labels: Vec<Option<Label>> = (definition.depths.iter().zip(&definition.entered))
            .map(|(depths, &entered)| {
                depths.filter(|_| entered).map(|depths| data + depths.0 + returns + depths.1)
            })
            .map(|cells| {
                cells.map(|cells| Label {
                    block: self.new_block(cells as usize),
                    counting: Counting::Index,
                    bounds: None,
                })
            })
            .collect();
        let effect = definition.effect();
        let after = self.new_block((data + returns) as usize - effect.takes + effect.leaves);
        let mut loop_end = 0;
        for (index, step) in definition.steps.iter().enumerate() {
            let Some(depths) = definition.depths[index] else { continue };
            if outermost {
                self.step = index;
            }
            if let Some(label) = labels[index] {
                if self.current.is_some() {
                    let edge = self.edge_to(label);
                    self.end(Exit::Jump(edge));
                }
                self.begin_label(label, (returns + depths.1) as usize);
                loop_end = loop_end.max(
                    definition
                        .steps
                        .iter()
                        .rposition(|step| step.target() == Some(index))
                        .map_or(0, |last| last + 1),
                );
            }
            if self.current.is_none() {
                continue;
            }
            match (step, step.target().and_then(|to| labels[to])) {
                (&Step::Literal(number), _) => self.stacks.data.push(Operand::Constant(number)),
                (&Step::Literals(a, b), _) => self.stacks.data.extend([a, b].map(Operand::Constant)),
                (&Step::Primitive(primitive), _) => self.primitive(primitive),
                (Step::Call(callee, effect), _) => self.call(callee, *effect, true),
                (Step::Leave(callee, effect), _) => self.call(callee, *effect, false),
                (Step::Recurse, _) => self.call(&Callee::Itself, self.own_effect, true),
                (Step::Word(callee, word, inlining), _) => {
                    let in_loop = in_loop || index < loop_end;
                    let cost = if outermost { word.weight } else { word.weight.div_ceil(4) };
                    match callee
                        .as_ref()
                        .filter(|_| !word.is_inlined(*inlining, in_loop) || cost > self.budget)
                    {
                        Some(callee) => self.call(callee, word.effect(), word.returns),
                        None => {
                            self.budget = self.budget.saturating_sub(cost);
                            self.run(word, false, in_loop);
                        }
                    }
                }
                (Step::Exit, _) => self.end(Exit::Jump(self.edge(after))),
                (Step::Do | Step::QueryDo(_), past) => {
                    let bounds = self.pop(2);
                    if let Some(label) = &mut labels[index + 1] {
                        self.open_loop(definition, index + 1, &bounds, label);
                    }
                    let away = past.map(|past| self.edge_to(past));
                    self.stacks.returns.extend(&bounds);
                    away.into_iter().for_each(|away| {
                        self.branch(Test::new(Condition::Equal, bounds[0], bounds[1]), away)
                    });
                }
                (_, Some(label)) => self.go(step, label),
                (_, None) => {}
            }
        }
        if definition.returns {
            self.begin(after, returns as usize);
        }
    }

    fn go(&mut self, step: &Step, label: Label) {
        let top = if matches!(step, Step::Branch(_) | Step::Loop(_)) {
            Operand::Constant(1)
        } else {
            self.pop(1)[0]
        };
        let is_zero = Test::new(Condition::Equal, top, Operand::ZERO);
        match *step {
            Step::Loop(_) | Step::PlusLoop(_) => self.close_loop(label, top),
            Step::Branch(_) => {
                let edge = self.edge_to(label);
                self.end(Exit::Jump(edge));
            }
            Step::BranchKeeping(_, false) => {
                self.stacks.data.push(top);
                let away = self.edge_to(label);
                self.pop(1);
                self.branch(is_zero.opposite(), away);
            }
            _ => {
                let away = self.edge_to(label);
                self.stacks.data.extend(matches!(step, Step::BranchKeeping(..)).then_some(top));
                self.branch(is_zero, away);
            }
        }
    }
}

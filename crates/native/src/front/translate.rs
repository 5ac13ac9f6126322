//! Turns the steps of a definition into a graph, with light callees in line.

use super::builder::Builder;
use super::counted_loop::{Counting, Label, is_regular};
use super::inlining::{self, Site};
use super::{Definition, Inlining, Primitive, Step, open};
use crate::interface::{Callee, Effect, Refusal, Result};
use crate::ir::{Binary, Bits, BlockId, Condition, Exit, Graph, Interval, Op, Operand, Test};

/// What translation needs to know of a processor.
pub(crate) trait Conventions {
    /// How many arguments or results registers can hold.
    fn argument_limit(&self) -> usize;
    /// How far past a token lies the cell that names its subroutine, unless a call can fetch that itself.
    fn routine_offset(&self) -> Option<u64>;
    /// How many times as much code as on a PDP-11 its memory makes it worth putting in line.
    fn roominess(&self) -> usize;
}

pub(crate) struct Choices<'a> {
    pub bits: Bits,
    pub machine: &'a dyn Conventions,
    /// For each `DO` loop, in the order of the source.
    pub countings: &'a [Counting],
    pub heat: u32,
    pub is_hurried: bool,
}

struct Translator<'a> {
    builder: Builder,
    choices: &'a Choices<'a>,
    outermost: &'a Definition,
    /// How much more may be compiled in line, by weight.
    budget: usize,
}

/// Where a definition is being translated.
#[derive(Clone, Copy, Default)]
struct Position {
    /// How many definitions it is in line within.
    nesting: usize,
    /// How many of their loops it is in.
    loops: u32,
}

/// One definition being translated: the outermost, or one that is compiled in line.
struct Activation<'a> {
    definition: &'a Definition,
    /// For each step that a branch goes to.
    labels: Vec<Option<Label>>,
    /// Where `EXIT` goes.
    after: BlockId,
    /// Where its locals begin. They are kept as cells of the return stack, beneath its own.
    frame: usize,
}

impl Activation<'_> {
    fn label(&self, step: usize) -> Result<Label> {
        self.labels[step].ok_or(Refusal::Internal("a branch goes to a step that has no label"))
    }
}

pub(crate) fn translate(definition: &Definition, choices: &Choices) -> Result<Graph> {
    let mut builder = Builder::new(choices.bits);
    builder.graph.is_open = definition.is_open();
    let entry = builder.new_block(definition.effect().takes);
    builder.begin(entry, 0);
    let mut translator = Translator { builder, choices, outermost: definition, budget: inlining::BUDGET };
    translator.definition(definition, Position::default())?;
    let mut builder = translator.builder;
    builder.end(Exit::Return(builder.data.0.clone()));
    builder.graph.reorder();
    Ok(builder.graph)
}

/// How many loops each step is in.
fn loop_depths(steps: &[Step]) -> Vec<u32> {
    let mut depths = vec![0; steps.len()];
    let mut is_header = vec![false; steps.len()];
    for (last, step) in steps.iter().enumerate().rev() {
        if let Some(first) = step.target().filter(|&first| first <= last && !is_header[first]) {
            is_header[first] = true;
            depths[first..=last].iter_mut().for_each(|depth| *depth += 1);
        }
    }
    depths
}

impl Translator<'_> {
    /// Afterwards the stacks are as the definition leaves them.
    fn definition(&mut self, definition: &Definition, position: Position) -> Result<()> {
        let (cells, frame) = (self.builder.cells(), self.builder.returns.depth());
        self.builder.returns.0.resize(frame + definition.locals, Operand::ZERO);
        let mut labels = Vec::with_capacity(definition.steps.len());
        for (depth, &is_target) in definition.depths.before.iter().zip(&definition.is_target) {
            let more = depth.filter(|_| is_target).map(|depth| depth.data + depth.returns);
            let cells = more.map(|more| (cells + definition.locals) as i64 + more);
            labels.push(cells.map(|cells| Label::new(self.builder.new_block(cells as usize))));
        }
        let effect = definition.effect();
        let after = self.builder.new_block(cells - effect.takes + effect.leaves);
        let mut activation = Activation { definition, labels, after, frame };
        let loops = loop_depths(&definition.steps);
        for (index, depth) in definition.depths.before.iter().enumerate() {
            let Some(depth) = depth else { continue };
            if position.nesting == 0 {
                self.builder.step = index;
            }
            if let Some(label) = activation.labels[index] {
                self.jump(label);
                self.builder.begin_label(label, frame + definition.locals + depth.returns as usize);
            }
            if !self.builder.is_reachable() {
                continue;
            }
            if definition.is_open() {
                self.builder.pull(open::takes(&definition.steps[index]));
            }
            self.step(&mut activation, index, Position { loops: position.loops + loops[index], ..position })?;
        }
        if definition.returns() {
            self.builder.begin(after, frame);
        }
        Ok(())
    }

    fn step(&mut self, activation: &mut Activation, index: usize, position: Position) -> Result<()> {
        let builder = &mut self.builder;
        match activation.definition.steps[index] {
            Step::Literal(number) => builder.data.push(Operand::Constant(number)),
            Step::Literals(a, b) => builder.data.0.extend([a, b].map(Operand::Constant)),
            Step::Data(ref data) => builder.data(data),
            Step::Local(local) => builder.data.push(builder.returns.0[activation.frame + local]),
            Step::ToLocal(local) => [builder.returns.0[activation.frame + local]] = builder.data.pop()?,
            Step::Primitive(primitive) => {
                let may_throw = builder.may_throw(primitive);
                self.risking(may_throw, |this| this.builder.primitive(primitive))?;
            }
            Step::Call(ref callee, effect) => {
                // A call through a token puts its own arguments in memory.
                let is_by_token = matches!(callee, Callee::Token(_) | Callee::Execute);
                let may_lose_cells = is_by_token && builder.data.depth() > effect.takes;
                self.risking(may_lose_cells, |this| this.call(callee, effect))?;
            }
            Step::Leave(ref callee, effect) => {
                if self.outermost.is_open() {
                    builder.spill_beneath(effect.takes)?;
                }
                self.call(callee, effect)?;
                self.builder.end(Exit::Never);
            }
            Step::CallToken(effect, changes) => {
                self.risking(true, |this| this.call_token(effect, changes))?
            }
            Step::Run(ref callee) => builder.run(callee)?,
            Step::Recurse if position.nesting == 0 && inlining::is_unrolled(self.outermost) => {
                self.definition(self.outermost, Position { nesting: 1, ..position })?;
            }
            Step::Recurse => builder.call(&Callee::Itself, self.outermost.effect())?,
            Step::Word(ref callee, ref word, inlining) => {
                self.word(callee.as_ref(), word, inlining, position)?
            }
            Step::Exit => {
                builder.returns.0.truncate(activation.frame);
                let edge = builder.fitted(builder.edge(activation.after));
                builder.end(Exit::Jump(edge));
            }
            Step::Branch(to) => self.jump(activation.label(to)?),
            Step::BranchIfZero(to) => self.branch(activation.label(to)?, Condition::Equal, false)?,
            Step::BranchKeeping(to, true) => self.branch(activation.label(to)?, Condition::Equal, true)?,
            Step::BranchKeeping(to, false) => self.branch(activation.label(to)?, Condition::Unequal, true)?,
            Step::BranchDropping(to, counts) => self.branch_dropping(activation.label(to)?, counts)?,
            Step::Do => self.open_loop(activation, index + 1, None)?,
            Step::QueryDo(past) => self.open_loop(activation, index + 1, Some(activation.label(past)?))?,
            Step::Loop(to) => builder.close_loop(activation.label(to)?, Operand::Constant(1))?,
            Step::PlusLoop(to) => {
                let [increment] = builder.data.pop()?;
                builder.close_loop(activation.label(to)?, increment)?;
            }
        }
        Ok(())
    }

    /// Translates something that `may_throw`. A `CATCH` must then find the cells that it had in memory,
    /// which an open definition may have popped.
    fn risking(&mut self, may_throw: bool, translate: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let copies = if may_throw && self.outermost.is_open() { self.builder.push_copies() } else { 0 };
        translate(self)?;
        (0..copies).for_each(|_| _ = self.builder.compute(Op::Pop, &[]));
        Ok(())
    }

    fn call(&mut self, callee: &Callee, effect: Effect) -> Result<()> {
        let is_by_token = matches!(callee, Callee::Token(_) | Callee::Execute | Callee::Code(_));
        if is_by_token && effect.takes.max(effect.leaves) > self.choices.machine.argument_limit() {
            return self.builder.call_through_memory(callee, effect);
        }
        self.builder.call(callee, effect)
    }

    fn call_token(&mut self, effect: Effect, changes: u32) -> Result<()> {
        if let Some(offset) = self.choices.machine.routine_offset() {
            let [token] = self.builder.data.pop()?;
            let cell = self.builder.binary(Binary::Add, token, Operand::Constant(offset));
            self.builder.data.push(cell);
            self.builder.primitive(Primitive::FETCH)?;
        }
        self.builder.call(&Callee::Indirect { changes }, Effect::new(effect.takes + 1, effect.leaves))
    }

    fn word(
        &mut self,
        callee: Option<&Callee>,
        word: &Definition,
        inlining: Inlining,
        position: Position,
    ) -> Result<()> {
        // The weight of a word that is in line already takes in most of its callees'.
        let cost = if position.nesting == 0 { word.weight } else { word.weight.div_ceil(4) };
        let Choices { heat, is_hurried, machine, .. } = *self.choices;
        let site = Site { loops: position.loops, heat, room: machine.roominess(), is_hurried };
        match callee {
            Some(callee) if !inlining::pays(word, inlining, site) || cost > self.budget => {
                self.risking(word.may_throw, |this| this.call(callee, word.effect()))?;
                if !word.returns() {
                    self.builder.end(Exit::Never);
                }
                Ok(())
            }
            _ => {
                self.budget = self.budget.saturating_sub(cost);
                self.definition(word, Position { nesting: position.nesting + 1, ..position })
            }
        }
    }

    fn jump(&mut self, label: Label) {
        if self.builder.is_reachable() {
            let edge = self.builder.edge_to(label);
            self.builder.end(Exit::Jump(edge));
        }
    }

    /// Goes to a label if the top of the stack compares so with zero. If `keeps`, the top stays on
    /// the way on which it is not zero.
    fn branch(&mut self, label: Label, condition: Condition, keeps: bool) -> Result<()> {
        let builder = &mut self.builder;
        let [top] = builder.data.pop()?;
        let depth = builder.data.depth();
        builder.data.0.extend((keeps && condition == Condition::Unequal).then_some(top));
        let away = builder.edge_to(label);
        builder.data.0.truncate(depth);
        builder.data.0.extend((keeps && condition == Condition::Equal).then_some(top));
        builder.branch(Test::new(condition, top, Operand::ZERO), away);
        Ok(())
    }

    fn branch_dropping(&mut self, label: Label, [if_zero, otherwise]: [usize; 2]) -> Result<()> {
        let builder = &mut self.builder;
        let [top] = builder.data.pop()?;
        let dropped = builder.data.pop_many(if_zero)?;
        let away = builder.edge_to(label);
        builder.data.0.extend(dropped);
        builder.data.pop_many(otherwise)?;
        builder.branch(Test::new(Condition::Equal, top, Operand::ZERO), away);
        Ok(())
    }

    /// `DO`, or `?DO` if there is a label `past` the loop. The loop's first step is `first`.
    fn open_loop(&mut self, activation: &mut Activation, first: usize, past: Option<Label>) -> Result<()> {
        let builder = &mut self.builder;
        let [limit, start] = builder.data.pop()?;
        if let Some(label) = &mut activation.labels[first] {
            let graph = &mut builder.graph;
            label.counting = self.choices.countings.get(graph.counted_loops).copied().unwrap_or_default();
            graph.counted_loops += 1;
            if let (Operand::Constant(limit), Operand::Constant(start)) = (limit, start)
                && graph.bits.signed(start) < graph.bits.signed(limit)
                && is_regular(activation.definition, first)
            {
                label.indices = Some(Interval::new(graph.bits.signed(start), graph.bits.signed(limit) - 1));
            }
        }
        let away = past.map(|past| builder.edge_to(past));
        builder.returns.0.extend([limit, start]);
        if let Some(away) = away {
            builder.branch(Test::new(Condition::Equal, limit, start), away);
        }
        Ok(())
    }
}

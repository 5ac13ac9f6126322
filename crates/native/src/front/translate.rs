//! Turns the steps of a definition into a graph, with light callees in line.

use super::builder::Builder;
use super::counted_loop::{Counting, Label, is_regular};
use super::{Definition, Inlining, Step};
use crate::interface::{Callee, Effect, Refusal, Result};
use crate::ir::{Bits, BlockId, Condition, Exit, Graph, Interval, Operand, Test};

/// How much may be compiled in line in one definition, by weight.
const INLINING_BUDGET: usize = 600;

struct Translator<'a> {
    builder: Builder,
    countings: &'a [Counting],
    own_effect: Effect,
    budget: usize,
}

/// One definition being translated: the outermost, or one that is compiled in line.
struct Activation<'a> {
    definition: &'a Definition,
    is_outermost: bool,
    /// For each step that a branch goes to.
    labels: Vec<Option<Label>>,
    /// Where `EXIT` goes.
    after: BlockId,
}

impl Activation<'_> {
    fn label(&self, step: usize) -> Result<Label> {
        self.labels[step].ok_or(Refusal::Internal("a branch goes to a step that has no label"))
    }
}

pub(crate) fn translate(definition: &Definition, countings: &[Counting], bits: Bits) -> Result<Graph> {
    let own_effect = definition.effect();
    let mut builder = Builder::new(bits);
    let entry = builder.new_block(own_effect.takes);
    builder.begin(entry, 0);
    let mut translator = Translator { builder, countings, own_effect, budget: INLINING_BUDGET };
    translator.definition(definition, true, false)?;
    let mut builder = translator.builder;
    builder.end(Exit::Return(builder.data.0.clone()));
    builder.graph.reorder();
    Ok(builder.graph)
}

impl Translator<'_> {
    /// Afterwards the stacks are as the definition leaves them.
    fn definition(&mut self, definition: &Definition, is_outermost: bool, in_loop: bool) -> Result<()> {
        let (cells, returns) = (self.builder.cells(), self.builder.returns.depth());
        let mut labels = Vec::with_capacity(definition.steps.len());
        for (depth, &is_target) in definition.depths.before.iter().zip(&definition.is_target) {
            let cells = depth.filter(|_| is_target).map(|depth| cells as i64 + depth.data + depth.returns);
            labels.push(cells.map(|cells| Label::new(self.builder.new_block(cells as usize))));
        }
        let effect = definition.effect();
        let after = self.builder.new_block(cells - effect.takes + effect.leaves);
        let mut activation = Activation { definition, is_outermost, labels, after };
        let mut end_of_loops = 0;
        for (index, depth) in definition.depths.before.iter().enumerate() {
            let Some(depth) = depth else { continue };
            if is_outermost {
                self.builder.step = index;
            }
            if let Some(label) = activation.labels[index] {
                self.jump(label);
                self.builder.begin_label(label, returns + depth.returns as usize);
                let last_branch = definition.steps.iter().rposition(|step| step.target() == Some(index));
                end_of_loops = end_of_loops.max(last_branch.map_or(0, |last| last + 1));
            }
            if self.builder.is_reachable() {
                self.step(&mut activation, index, in_loop || index < end_of_loops)?;
            }
        }
        if definition.returns() {
            self.builder.begin(after, returns);
        }
        Ok(())
    }

    fn step(&mut self, activation: &mut Activation, index: usize, in_loop: bool) -> Result<()> {
        let builder = &mut self.builder;
        match activation.definition.steps[index] {
            Step::Literal(number) => builder.data.push(Operand::Constant(number)),
            Step::Literals(a, b) => builder.data.0.extend([a, b].map(Operand::Constant)),
            Step::Primitive(primitive) => builder.primitive(primitive)?,
            Step::Call(ref callee, effect) => builder.call(callee, effect)?,
            Step::Leave(ref callee, effect) => {
                builder.call(callee, effect)?;
                builder.end(Exit::Never);
            }
            Step::Recurse => builder.call(&Callee::Itself, self.own_effect)?,
            Step::Word(ref callee, ref word, inlining) => {
                self.word(callee.as_ref(), word, inlining, activation.is_outermost, in_loop)?;
            }
            Step::Exit => builder.end(Exit::Jump(builder.edge(activation.after))),
            Step::Branch(to) => self.jump(activation.label(to)?),
            Step::BranchIfZero(to) => self.branch(activation.label(to)?, Condition::Equal, false)?,
            Step::BranchKeeping(to, true) => self.branch(activation.label(to)?, Condition::Equal, true)?,
            Step::BranchKeeping(to, false) => self.branch(activation.label(to)?, Condition::Unequal, true)?,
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

    fn word(
        &mut self,
        callee: Option<&Callee>,
        word: &Definition,
        inlining: Inlining,
        from_outermost: bool,
        in_loop: bool,
    ) -> Result<()> {
        // The weight of a word that is in line already takes in most of its callees'.
        let cost = if from_outermost { word.weight } else { word.weight.div_ceil(4) };
        match callee {
            Some(callee) if !word.is_inlined(inlining, in_loop) || cost > self.budget => {
                self.builder.call(callee, word.effect())?;
                if !word.returns() {
                    self.builder.end(Exit::Never);
                }
                Ok(())
            }
            _ => {
                self.budget = self.budget.saturating_sub(cost);
                self.definition(word, false, in_loop)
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

    /// `DO`, or `?DO` if there is a label `past` the loop. The loop's first step is `first`.
    fn open_loop(&mut self, activation: &mut Activation, first: usize, past: Option<Label>) -> Result<()> {
        let builder = &mut self.builder;
        let [limit, start] = builder.data.pop()?;
        if let Some(label) = &mut activation.labels[first] {
            let graph = &mut builder.graph;
            label.counting = self.countings.get(graph.counted_loops).copied().unwrap_or_default();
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

//! Laying a thread with fused primitives, each of which does the work of several steps.
//!
//! A target declares them with `FUSES`. The literals of the steps follow the fused token, and then
//! the address of the branch if the steps end with one.

use std::ops::Range;

use forthmeta_forth::parse_number;

use super::{Context, Op};
use crate::base::{Geometry, Outcome, Step, Value, WordId, fatal, internal};
use crate::dict::Dictionary;

/// What one step of a fusion must be.
#[derive(Debug)]
enum Pattern {
    /// `LIT`: a literal, a constant, or the address of a variable.
    Literal,
    /// One literal in particular, which is then not laid.
    Number(Value),
    /// `IF`
    Branch,
    /// The kernel's word of this name.
    Word(Vec<u8>),
}

impl Pattern {
    fn named(name: Vec<u8>, geometry: Geometry) -> Self {
        match (&*name, parse_number(&name, 10)) {
            (b"LIT", _) => Self::Literal,
            (b"IF", _) => Self::Branch,
            (_, Some(number)) => Self::Number(geometry.wrap(number.value as i64)),
            _ => Self::Word(name),
        }
    }

    fn matches(&self, shape: Shape, dict: &Dictionary) -> bool {
        match self {
            Self::Literal => shape.value.is_some(),
            Self::Number(number) => shape.value == Some(*number),
            Self::Branch => shape.is_branch,
            Self::Word(name) => shape.word.is_some_and(|word| *dict[word].name == **name),
        }
    }

    fn has_operand(&self) -> bool {
        matches!(self, Self::Literal | Self::Branch)
    }
}

/// A step, as far as a [`Pattern`] cares.
#[derive(Clone, Copy)]
struct Shape {
    value: Option<Value>,
    word: Option<WordId>,
    is_branch: bool,
}

impl Shape {
    fn of(op: Op, dict: &Dictionary) -> Self {
        let (value, word) = match op {
            Op::Literal(value) => (Some(value), None),
            Op::Call(word) => (dict.value_of(word), dict.of_kernel(word)),
            _ => (None, None),
        };
        Self { value, word, is_branch: matches!(op, Op::BranchIfZero(_)) }
    }
}

#[derive(Debug)]
struct Fusion {
    word: WordId,
    patterns: Vec<Pattern>,
    /// The steps, as the source names them.
    text: Vec<u8>,
}

impl Fusion {
    fn lay(&self, cx: &mut Context, shapes: &[Shape]) -> Outcome {
        cx.comma_token(self.word)?;
        let with_operands = self.patterns.iter().zip(shapes).filter(|(pattern, _)| pattern.has_operand());
        // A branch's operand is filled in later.
        with_operands
            .map(|(_, shape)| shape.value.unwrap_or_default())
            .try_for_each(|cell| cx.space.comma(cell))
    }
}

#[derive(Debug, Default)]
pub(crate) struct Fusions(Vec<Fusion>);

impl Fusions {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// `FUSES`: `word` does the work of the steps that have these names.
    pub fn declare(&mut self, word: Option<WordId>, names: Vec<Vec<u8>>, geometry: Geometry) -> Outcome {
        let text = names.join(&b' ');
        let patterns: Vec<Pattern> = names.into_iter().map(|name| Pattern::named(name, geometry)).collect();
        let has_early_branch =
            patterns.iter().rev().skip(1).any(|pattern| matches!(pattern, Pattern::Branch));
        let Some(word) = word.filter(|_| !patterns.is_empty() && !has_early_branch) else {
            return fatal("FUSES follows a primitive, and names its steps; only the last may be IF");
        };
        self.0.push(Fusion { word, patterns, text });
        Ok(())
    }

    /// The word of a fusion, and the names of its steps.
    pub fn describe(&self, index: usize) -> Option<(WordId, &[u8])> {
        self.0.get(index).map(|fusion| (fusion.word, &*fusion.text))
    }

    pub(super) fn roll_back(&mut self, first: WordId) {
        self.0.retain(|fusion| fusion.word < first);
    }

    /// For each step, the fusion to lay if the thread gets there: the cheapest way to the end, found
    /// backwards. An interactive system is made as short as can be and a turnkey one as fast, since
    /// that has only the primitives that it uses.
    fn choose(&self, cx: &Context, ops: &[Op], shapes: &[Shape], is_target: &[bool]) -> Vec<Option<&Fusion>> {
        let (for_cell, for_token) = if cx.options.entry.is_some() { (1, 16) } else { (16, 1) };
        let (mut costs, mut choices) = (vec![0; ops.len() + 1], vec![None; ops.len()]);
        for start in (0..ops.len()).rev() {
            let cells = if matches!(ops[start], Op::Call(_)) { 1 } else { 2 };
            costs[start] = for_token + cells * for_cell + costs[start + 1];
            for fusion in &self.0 {
                let end = start + fusion.patterns.len();
                let mut pairs = fusion.patterns.iter().zip(&shapes[start..]);
                let fits = end <= ops.len()
                    && pairs.all(|(pattern, &shape)| pattern.matches(shape, cx.dict))
                    && !is_target[start + 1..end].contains(&true);
                if fits {
                    let operands = fusion.patterns.iter().filter(|pattern| pattern.has_operand()).count();
                    let cost = for_token + (1 + operands) * for_cell + costs[end];
                    if cost < costs[start] {
                        (costs[start], choices[start]) = (cost, Some(fusion));
                    }
                }
            }
        }
        choices
    }

    /// Lays steps whose layout nothing depends on, and resolves their branches.
    pub(super) fn lay(&self, cx: &mut Context, steps: Range<Step>) -> Outcome {
        cx.budget.spend((steps.len() * self.0.len()) as u64)?;
        for step in steps.clone() {
            if matches!(cx.form.ops()[step], Op::Branch(to) if cx.form.ops()[to] == Op::Exit) {
                cx.form.replace(step, Op::Exit);
            }
        }
        let (ops, is_target) = (cx.form.ops()[steps.clone()].to_vec(), cx.form.branch_targets(steps.clone()));
        let shapes: Vec<Shape> = ops.iter().map(|&op| Shape::of(op, cx.dict)).collect();
        let choices = self.choose(cx, &ops, &shapes, &is_target);
        let (mut index, mut branches) = (0, Vec::new());
        while index < ops.len() {
            let is_dead = index > 0 && !is_target[index] && !ops[index - 1].falls_through();
            match choices[index] {
                _ if is_dead && ops[index] == Op::Exit => index += 1,
                Some(fusion) => {
                    cx.form.set_address(steps.start + index, cx.space.here().address());
                    fusion.lay(cx, &shapes[index..])?;
                    index += fusion.patterns.len();
                }
                None => {
                    cx.lay_step(steps.start + index)?;
                    index += 1;
                }
            }
            branches.extend(ops[index - 1].target().map(|target| (cx.space.here(), target)));
        }
        for (after, target) in branches {
            let Some(destination) = cx.form.provenance()[target].address else {
                return internal("a branch goes to a step that was not laid");
            };
            let operand = after.with_number(after.address() - cx.space.geometry().cell);
            cx.space.store(operand, after.with_number(destination))?;
        }
        Ok(())
    }
}

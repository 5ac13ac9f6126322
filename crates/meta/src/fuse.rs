//! Laying a thread again with fused primitives, each of which does the work of several steps.
//!
//! A target declares them with `FUSES`. The literals of the steps follow the fused token, and then
//! the address of the branch if the steps end with one.

use std::ops::Range;

use forthmeta_forth::parse_number;

use crate::fault::Outcome;
use crate::form::Op;
use crate::forth::Forth;
use crate::value::Value;
use crate::word::{Kind, WordId};

#[derive(Debug)]
enum Part {
    /// `LIT`: a literal, a constant, or the address of a variable.
    Literal,
    /// One literal in particular, which is then not laid.
    Number(Value),
    /// `IF`
    Branch,
    /// The kernel's word of this name.
    Word(Vec<u8>),
}

#[derive(Debug)]
pub(crate) struct Fusion {
    pub word: WordId,
    parts: Vec<Part>,
}

/// A step, as far as a [`Part`] cares.
#[derive(Clone, Copy)]
struct Shape {
    value: Option<Value>,
    word: Option<WordId>,
    is_branch: bool,
}

impl Forth<'_> {
    /// `FUSES`: the latest word does the work of the steps on the rest of the line.
    pub fn declare_fusion(&mut self) -> Outcome {
        let mut parts = Vec::new();
        while let Ok(name) = self.parse_name() {
            parts.push(match (&*name, parse_number(&name, 10)) {
                (b"LIT", _) => Part::Literal,
                (b"IF", _) => Part::Branch,
                (_, Some(number)) => Part::Number(self.geometry.wrap(number.value as i64)),
                _ => Part::Word(name),
            });
        }
        let early_branch = parts.iter().rev().skip(1).any(|part| matches!(part, Part::Branch));
        let Some(word) = self.defining.latest.filter(|_| !parts.is_empty() && !early_branch) else {
            return self.fatal("FUSES follows a primitive, and names its steps; only the last may be IF");
        };
        self.fusions.push(Fusion { word, parts });
        Ok(())
    }

    /// What a word always pushes, if that is all that it does.
    pub fn value_of(&self, word: WordId) -> Option<Value> {
        match self[self.in_image(word)?].kind {
            Kind::Constant(value) | Kind::Created { body: value, does: None } => Some(value),
            _ => None,
        }
    }

    /// The word in the image, if it is the kernel's first of its name.
    pub fn of_kernel(&self, word: WordId) -> Option<WordId> {
        self.in_image(word).filter(|&word| self.defining.kernel.get(&self[word].name) == Some(&word))
    }

    fn shape(&self, op: Op) -> Shape {
        let (value, word) = match op {
            Op::Literal(value) => (Some(value), None),
            Op::Call(word) => (self.value_of(word), self.of_kernel(word)),
            _ => (None, None),
        };
        Shape { value, word, is_branch: matches!(op, Op::BranchIfZero(_)) }
    }

    fn fits(&self, part: &Part, shape: Shape) -> bool {
        match part {
            Part::Literal => shape.value.is_some(),
            Part::Number(number) => shape.value == Some(*number),
            Part::Branch => shape.is_branch,
            Part::Word(name) => shape.word.is_some_and(|word| *self[word].name == **name),
        }
    }

    /// For each step, the fusion to lay if the thread gets there. An interactive system is made as
    /// short as can be and a turnkey one as fast, since that has only the primitives that it uses.
    fn choose_fusions(&self, steps: Range<usize>, entered: &[bool]) -> Vec<Option<usize>> {
        let ops = &self.form.ops[steps];
        let shapes: Vec<Shape> = ops.iter().map(|&op| self.shape(op)).collect();
        let (for_cell, for_token) = if self.options.entry.is_some() { (1, 16) } else { (16, 1) };
        let (mut costs, mut choices) = (vec![0; ops.len() + 1], vec![None; ops.len()]);
        for start in (0..ops.len()).rev() {
            let cells = if matches!(ops[start], Op::Call(_)) { 1 } else { 2 };
            costs[start] = for_token + cells * for_cell + costs[start + 1];
            for (index, Fusion { parts, .. }) in self.fusions.iter().enumerate() {
                let end = start + parts.len();
                if end <= ops.len()
                    && parts.iter().zip(&shapes[start..]).all(|(part, &shape)| self.fits(part, shape))
                    && !entered[start + 1..end].contains(&true)
                {
                    let operands = parts.iter().filter(|part| matches!(part, Part::Literal | Part::Branch));
                    let cost = for_token + (1 + operands.count()) * for_cell + costs[end];
                    if cost < costs[start] {
                        (costs[start], choices[start]) = (cost, Some(index));
                    }
                }
            }
        }
        choices
    }

    /// Lays a fusion for the steps from `first`, and tells how many they are.
    fn lay_fusion(&mut self, fusion: usize, first: usize) -> Outcome<usize> {
        self.form.provenance[first].address = Some(self.here().address());
        let Fusion { word, ref parts } = self.fusions[fusion];
        let operands = parts.iter().zip(&self.form.ops[first..]).filter_map(|(part, &op)| match part {
            Part::Literal => self.shape(op).value,
            Part::Branch => Some(Value::ZERO),
            _ => None,
        });
        let (operands, count): (Vec<Value>, _) = (operands.collect(), parts.len());
        self.token(word).and_then(|token| self.comma(token))?;
        operands.into_iter().try_for_each(|operand| self.comma(operand)).map(|()| count)
    }

    /// Lays steps whose layout nothing depends on, and resolves their branches.
    pub fn lay_fused(&mut self, steps: Range<usize>) -> Outcome {
        self.spend((steps.len() * self.fusions.len()) as u64)?;
        let mut entered = vec![false; steps.len()];
        for index in steps.clone() {
            match self.form.ops[index] {
                Op::Branch(to) if self.form.ops[to as usize] == Op::Exit => self.form.ops[index] = Op::Exit,
                op => op.target().into_iter().for_each(|to| entered[to as usize - steps.start] = true),
            }
        }
        let choices = self.choose_fusions(steps.clone(), &entered);
        let (mut index, mut branches) = (steps.start, Vec::new());
        while index < steps.end {
            let offset = index - steps.start;
            let dead = offset > 0 && !entered[offset] && !self.form.ops[index - 1].falls_through();
            index += match choices[offset] {
                _ if dead && self.form.ops[index] == Op::Exit => 1,
                Some(fusion) => self.lay_fusion(fusion, index)?,
                None => self.lay_step(index).map(|()| 1)?,
            };
            branches.extend(self.form.ops[index - 1].target().map(|to| (self.here(), to)));
        }
        branches.into_iter().try_for_each(|(after, to)| {
            let destination = self.form.provenance[to as usize].address.unwrap_or_default();
            self.store(
                after.with_number(after.address() - self.geometry.cell),
                after.with_number(destination),
            )
        })
    }
}

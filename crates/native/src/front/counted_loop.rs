//! `DO` loops, and the labels that branches go to.

use super::builder::Builder;
use super::primitive::Action;
use super::{Definition, Primitive, Step};
use crate::interface::Result;
use crate::ir::Binary::{Add, And, Subtract, Xor};
use crate::ir::{BlockId, Condition, Edge, Interval, Operand, Test};

/// What a `DO` loop keeps from one round to the next.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Counting {
    #[default]
    Index,
    /// The index less the limit, which rises to zero.
    Up,
    /// The limit less the index, which falls to zero.
    Down,
}

/// A block that steps branch to.
#[derive(Clone, Copy)]
pub(super) struct Label {
    pub block: BlockId,
    pub counting: Counting,
    /// The indices of a loop whose bounds are known, and whose index is left alone.
    pub indices: Option<Interval>,
}

impl Label {
    pub fn new(block: BlockId) -> Self {
        Self { block, counting: Counting::Index, indices: None }
    }

    fn counter_range(self) -> Option<Interval> {
        let indices = self.indices?;
        let rounds = indices.most - indices.least + 1;
        Some(match self.counting {
            Counting::Index => indices,
            Counting::Up => Interval::new(-rounds, -1),
            Counting::Down => Interval::new(1, rounds),
        })
    }
}

/// Whether the loop whose first step is `first` ends with `LOOP`, is entered only through its `DO`,
/// and leaves its index and limit alone.
pub(super) fn is_regular(definition: &Definition, first: usize) -> bool {
    let steps = &definition.steps;
    let closes = |&index: &usize| matches!(steps[index], Step::Loop(to) if to == first);
    let Some(last) = (first..steps.len()).find(closes) else { return false };
    let frame = definition.depths.before[first].map_or(0, |depth| depth.returns);
    let disturbs = |index: usize| match (&steps[index], definition.depths.before[index]) {
        (Step::Primitive(Primitive(Action::ToReturns(_))) | Step::Do | Step::QueryDo(_), Some(depth)) => {
            depth.returns < frame
        }
        (step, _) => step.target() == Some(first),
    };
    let body = first..=last;
    let enters =
        |index: usize| !body.contains(&index) && steps[index].target().is_some_and(|to| body.contains(&to));
    !(first..last).any(disturbs) && !(0..steps.len()).any(enters)
}

impl Builder {
    /// The edge to a label, with the innermost loop's index in the form that it counts in.
    pub fn edge_to(&mut self, label: Label) -> Edge {
        let mut edge = self.edge(label.block);
        match (&mut edge.arguments[..], label.counting) {
            ([.., limit, index], Counting::Up) => *index = self.binary(Subtract, *index, *limit),
            ([.., limit, index], Counting::Down) => *index = self.binary(Subtract, *limit, *index),
            _ => {}
        }
        self.fitted(edge)
    }

    /// Goes on at a label, and makes the index again from the counter.
    pub fn begin_label(&mut self, label: Label, returns: usize) {
        self.begin(label.block, returns);
        let &[.., limit, Operand::Value(counter)] = &self.returns.0[..] else { return };
        let bits = self.graph.bits;
        let range = label.counter_range().map(|range| range.fitted(bits));
        if range.is_some() || label.counting != Counting::Index {
            self.graph.counters.insert(counter, range.unwrap_or(Interval::all(bits)));
        }
        self.returns.0[returns - 1] = match label.counting {
            Counting::Index => counter.into(),
            Counting::Up => self.binary(Add, limit, counter.into()),
            Counting::Down => self.binary(Subtract, limit, counter.into()),
        };
    }

    /// `LOOP` or `+LOOP`. The loop ends when the index crosses the boundary below the limit.
    pub fn close_loop(&mut self, label: Label, increment: Operand) -> Result<()> {
        let [limit, index] = self.returns.pop()?;
        let next = self.binary(Add, index, increment);
        self.returns.0.extend([limit, next]);
        let again = self.edge_to(label);
        let step = increment.constant().map(|step| self.graph.bits.signed(step));
        let goes_on = match (step, label.counting, again.arguments.last()) {
            (Some(1), Counting::Index, _) => Test::new(Condition::Unequal, next, limit),
            (Some(1), _, Some(&counter)) => Test::new(Condition::Unequal, counter, Operand::ZERO),
            (Some(-1), ..) => Test::new(Condition::Unequal, next, self.binary(Add, limit, increment)),
            (Some(0..), ..) => Test::new(Condition::NotBelow, self.binary(Subtract, next, limit), increment),
            (Some(_), ..) => Test::new(Condition::Below, self.binary(Subtract, next, limit), increment),
            (None, ..) => {
                // The loop ends if index - limit changes to the sign that the increment has.
                let before = self.binary(Subtract, index, limit);
                let after = self.binary(Subtract, next, limit);
                let changed = self.binary(Xor, before, after);
                let unlike = self.binary(Xor, before, increment);
                Test::new(Condition::NotLess, self.binary(And, changed, unlike), Operand::ZERO)
            }
        };
        self.returns.pop::<2>()?;
        self.branch(goes_on, again);
        Ok(())
    }
}

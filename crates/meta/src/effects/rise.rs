//! How far code takes the stacks.

use std::ops::Add;

use super::state::{Fact, State, add_effect};
use crate::contract::FRAME_CELLS;

/// What a frame of locals has on the return stack besides them: the way out of it comes on top.
const FRAME_OVERHEAD: i32 = FRAME_CELLS as i32 + 1;

/// A number of cells on each stack.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cells {
    pub data: i32,
    pub returns: i32,
}

impl Add for Cells {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            data: self.data.saturating_add(other.data),
            returns: self.returns.saturating_add(other.returns),
        }
    }
}

impl Cells {
    pub fn of(state: &State) -> Self {
        let frame = if state.locals.is_empty() { 0 } else { FRAME_OVERHEAD + state.locals.len() as i32 };
        Self { data: state.depth(), returns: state.returns.len() as i32 + frame }
    }

    fn higher(self, other: Self) -> Self {
        Self { data: self.data.max(other.data), returns: self.returns.max(other.returns) }
    }
}

/// How far some code takes the stacks beyond where they were.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Rise {
    pub peak: Cells,
    /// The highest from which the report of an uncaught error may start.
    pub uncaught: Option<Cells>,
}

impl Rise {
    pub const THROWING: Self =
        Self { peak: Cells { data: 0, returns: 0 }, uncaught: Some(Cells { data: 0, returns: 0 }) };

    pub fn reach(&mut self, cells: Cells) {
        self.peak = self.peak.higher(cells);
    }

    /// Takes in code that runs when the stacks are at `base`.
    pub fn include(&mut self, base: Cells, inner: Self) {
        self.reach(base + inner.peak);
        let uncaught = inner.uncaught.map(|cells| base + cells);
        self.uncaught = self.uncaught.into_iter().chain(uncaught).reduce(Cells::higher);
    }

    pub fn may_throw(self) -> bool {
        self.uncaught.is_some()
    }
}

/// What a call of a word does.
#[derive(Clone, Debug, Default)]
pub(super) struct Summary {
    pub effects: Vec<State>,
    pub rise: Rise,
}

impl Summary {
    /// Makes it that of `CATCH`, which comes back with a code where this would have thrown.
    pub fn catch(&mut self) {
        if self.rise.uncaught.take().is_some() {
            let thrown =
                State { data: vec![Fact::NonZero.into()], is_scrambled: true, ..State::effect(1, 0) };
            add_effect(&mut self.effects, thrown);
        }
    }
}

//! The limit on how long a source may run at build time.

use std::cell::Cell;
use std::rc::Rc;

use super::{Explain, Outcome, fatal};

/// The most steps in one pass. A fuzzer makes many endless loops, and cannot wait for each.
#[allow(unexpected_cfgs)]
const STEP_LIMIT: u64 = if cfg!(fuzzing) { 8_000_000 } else { 300_000_000 };

/// More than defining a word, or compiling one step of it to machine code, counts for.
const WORD_ALLOWANCE: u64 = 50_000;
/// Hardly any one thing counts for more than this.
const FEW_STEPS: u64 = 100_000;

/// The steps that a pass has left. Every clone draws on the same count.
///
/// Whatever takes the host's memory is counted dearly, so that this limit bounds memory too.
#[derive(Clone, Debug)]
pub(crate) struct Budget(Rc<Cell<u64>>);

impl Default for Budget {
    fn default() -> Self {
        Self(Rc::new(Cell::new(STEP_LIMIT)))
    }
}

impl Budget {
    #[inline]
    pub fn spend(&self, steps: u64) -> Outcome {
        let Some(left) = self.left().checked_sub(steps) else { return exhausted() };
        self.0.set(left);
        Ok(())
    }

    /// Counts work that cannot fail. If it was too much, the next [`spend`](Self::spend) fails.
    pub fn charge(&self, steps: u64) {
        self.0.set(self.left().saturating_sub(steps));
    }

    #[inline]
    pub fn left(&self) -> u64 {
        self.0.get()
    }

    /// Gives back the steps that reading and compiling a word of the source can take. It is for a word
    /// that is read for the first time, so the limit holds for what runs and not for how long the source is.
    pub fn allow_for_new_word(&self) {
        self.0.set(self.left().max((self.left() + WORD_ALLOWANCE).min(STEP_LIMIT)));
    }

    /// Whether a fault is to be taken for the limit's.
    pub fn is_spent(&self) -> bool {
        self.left() <= FEW_STEPS
    }

    /// Sets how many steps are left, and tells how many were.
    pub fn replace(&self, steps: u64) -> u64 {
        self.0.replace(steps)
    }
}

#[cold]
fn exhausted() -> Outcome {
    fatal(format!("the source ran for more than {} million steps", STEP_LIMIT / 1_000_000))
        .help("look for an endless loop; a program that is meant to run on the target is named with --entry")
}

//! Finds the words that play with their callers' return addresses.

use std::ops::Range;

use crate::form::Op;
use crate::forth::Forth;
use crate::word::{Kind, WordId};

/// The reach of a word whose use of the return stack cannot be followed.
const UNBOUNDED: u8 = u8::MAX;

impl Forth<'_> {
    /// How many return addresses of its callers a word may look at or change.
    pub fn reach(&self, word: WordId) -> u8 {
        match self[word].kind {
            Kind::Created { does: Some(action), .. } => self.form.actions[action as usize].reach,
            Kind::Forward(Some(defined)) => self.reach(defined),
            _ => self[word].reach,
        }
    }

    /// How many cells of the return stack a step looks at, and how many it leaves in their place.
    fn return_effect(&self, op: Op) -> (i32, i32) {
        match op {
            Op::Do | Op::QueryDo(_) => (0, 2),
            Op::Loop(_) | Op::PlusLoop(_) | Op::Unloop => (2, 0),
            Op::Call(word) | Op::CallFromThread(word, _) => match self[word].standard_name() {
                Some(b">R") => (0, 1),
                Some(b"R>") => (1, 0),
                Some(b"R@" | b"I") => (1, 1),
                Some(b"2>R") => (0, 2),
                Some(b"2R>" | b"UNLOOP") => (2, 0),
                Some(b"2R@") => (2, 2),
                Some(b"J") => (3, 3),
                // The first address that a callee reaches is the one that this call pushes.
                _ => {
                    let beyond = i32::from(self.reach(word).saturating_sub(1));
                    (beyond, beyond)
                }
            },
            _ => (0, 0),
        }
    }

    /// How many cells a definition may touch on the return stack that it did not put there. Leaving
    /// cells there counts as one, since it then returns somewhere else than to its caller.
    pub fn reach_of(&self, steps: Range<usize>) -> u8 {
        let mut depths = vec![None; steps.len()];
        let mut pending = vec![(steps.start, 0)];
        let mut reach = 0;
        while let Some((index, depth)) = pending.pop() {
            match depths.get_mut(index.wrapping_sub(steps.start)).map(|known| known.replace(depth)) {
                Some(None) => {}
                Some(Some(known)) if known != depth => return UNBOUNDED,
                _ => continue,
            }
            let op = self.form.ops[index];
            let (taken, left) = self.return_effect(op);
            reach = reach.max(taken - depth);
            if matches!(op, Op::Exit | Op::Does(_)) && depth != 0 {
                // Having dropped its own return address, a word returns through its caller's.
                reach = reach.max(1).max(-depth);
            }
            let after = depth - taken + left;
            if let Some(target) = op.target() {
                let in_or_before_loop = matches!(op, Op::QueryDo(_) | Op::Loop(_) | Op::PlusLoop(_));
                pending.push((target as usize, if in_or_before_loop { depth } else { after }));
            }
            if op.falls_through() {
                pending.push((index + 1, after));
            }
        }
        u8::try_from(reach).unwrap_or(UNBOUNDED)
    }
}

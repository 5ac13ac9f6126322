//! Cells that hold the token of a word before that word is defined.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{Node, Space};
use crate::base::{Origin, Outcome, Value, WordId};

#[derive(Default)]
pub(super) struct Forwards {
    /// Each declared word, with a cell that waits for its token.
    awaiting: Vec<(WordId, Value)>,
    /// The tokens of those that have been defined since.
    resolved: FxHashMap<WordId, Value>,
    /// The cells that were filled in then, each with what it held before.
    filled: Vec<(WordId, Value, Value)>,
}

impl Forwards {
    pub fn forget_cells(&mut self, item: Origin, addresses: &Range<u32>) {
        self.awaiting.retain(|(_, cell)| cell.origin() != item || !addresses.contains(&cell.address()));
    }
}

impl Space {
    /// What stands for the token of a declared word: zero, to which the token is added later.
    pub fn placeholder(&mut self, forward: WordId) -> Value {
        Value::ZERO.with_origin(self.origins.add(Node::Forward(forward)))
    }

    /// The declared word that a value is the placeholder of, plus some number.
    #[inline]
    pub fn forward_of(&self, value: Value) -> Option<WordId> {
        match self.origins.node(value.origin()) {
            Node::Forward(word) => Some(word),
            _ => None,
        }
    }

    /// Gives what to store for `value`. A placeholder's cell is noted, to be filled in later.
    #[inline]
    pub(super) fn note_forward(&mut self, cell: Value, value: Value) -> Outcome<Value> {
        let Some(forward) = self.forward_of(value) else { return Ok(value) };
        // A macro may still hold the placeholder after the word has been defined.
        if let Some(token) = self.forwards.resolved.get(&forward) {
            return Ok(token.with_number((token.number() + value.number()) & self.geometry.mask()));
        }
        self.budget.spend(30)?;
        self.forwards.awaiting.push((forward, cell));
        Ok(value)
    }

    /// Adds a word's token into the cells that were laid while it was only declared.
    pub fn resolve_forward(&mut self, forward: WordId, token: Value) -> Outcome {
        self.forwards.resolved.insert(forward, token);
        self.budget.spend(self.forwards.awaiting.len() as u64)?;
        let waits = |&mut (awaited, _): &mut (WordId, Value)| awaited == forward;
        for (_, cell) in self.forwards.awaiting.extract_if(.., waits).collect::<Vec<_>>() {
            let held = self.fetch(cell)?;
            if self.forward_of(held) == Some(forward) {
                self.store(cell, held)?;
                self.forwards.filled.push((forward, cell, held));
            }
        }
        Ok(())
    }

    /// Has those cells wait again, since the definition is forgotten and the declaration is not.
    pub fn reopen_forward(&mut self, forward: WordId) -> Outcome {
        let token = self.forwards.resolved.remove(&forward).unwrap_or_default();
        let was_filled = |&mut (filled, ..): &mut (WordId, Value, Value)| filled == forward;
        for (_, cell, placeholder) in self.forwards.filled.extract_if(.., was_filled).collect::<Vec<_>>() {
            if self.fetch(cell)?.origin() == token.origin() {
                self.store(cell, placeholder)?;
            }
        }
        Ok(())
    }
}

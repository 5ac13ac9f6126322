//! The errors that a check has met and gone on from.

use forthmeta_forth::Diagnostic;
use rustc_hash::FxHashSet;

use super::WordId;

/// How many other places an error lists.
const PLACES_SHOWN: usize = 10;

#[derive(Debug, Default)]
pub(crate) struct Mistakes {
    errors: Vec<Diagnostic>,
    /// The definitions that hold an error, and so do not do what their authors meant.
    flawed: FxHashSet<WordId>,
    /// With those that were not listed.
    count: usize,
}

impl Mistakes {
    pub fn add(&mut self, error: Diagnostic) {
        self.count += 1;
        if !self.errors.iter().any(|known| (&known.place, &known.message) == (&error.place, &error.message)) {
            self.errors.push(error);
        }
    }

    /// Adds an error that one change mends wherever it is met, as an undefined word is.
    pub fn add_once(&mut self, error: Diagnostic) {
        let is_same = |known: &&mut Diagnostic| {
            known.message.eq_ignore_ascii_case(&error.message)
                && known.help == error.help
                && known.place != error.place
        };
        let (Some(first), Some(place)) = (self.errors.iter_mut().find(is_same), &error.place) else {
            return self.add(error);
        };
        self.count += 1;
        match first.notes.len() {
            ..PLACES_SHOWN => first.notes.push(format!("also at {place}")),
            PLACES_SHOWN => first.notes.push("and later".into()),
            _ => {}
        }
    }

    pub fn errors(&self) -> &[Diagnostic] {
        &self.errors
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn note_flaw(&mut self, word: WordId) {
        self.flawed.insert(word);
    }

    pub fn is_flawed(&self, word: WordId) -> bool {
        self.flawed.contains(&word)
    }
}

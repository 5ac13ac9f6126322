//! The standard words, which exist twice.
//!
//! The host supplies them before any kernel exists. The kernel's first definition of such a name is
//! its twin: the twin goes into threads, and the host's word may stand in for it at build time.

use forthmeta_forth::printable;
use rustc_hash::FxHashMap;

use super::{Dictionary, Home, INTERNALS, Kind, Word};
use crate::base::{Outcome, Value, WordId, fatal};
use crate::contract::Variable;

/// Both are by name, in upper case.
#[derive(Default)]
pub(super) struct Twins {
    supplied: FxHashMap<Box<[u8]>, WordId>,
    /// The kernel's first definition of each name, whether or not the host supplies it.
    kernel: FxHashMap<Box<[u8]>, WordId>,
}

impl Twins {
    pub fn retain(&mut self, survives: impl Fn(&WordId) -> bool) {
        self.supplied.retain(|_, word| survives(word));
        self.kernel.retain(|_, word| survives(word));
    }
}

impl Dictionary {
    /// The word itself if it is in the image, or else its twin there.
    pub fn in_image(&self, word: WordId) -> Option<WordId> {
        if self[word].home == Home::Image { Some(word) } else { self[word].twin }
    }

    /// The host's own word of this name, whatever the name now means.
    pub fn supplied(&self, name: &[u8]) -> Option<WordId> {
        self.twins.supplied.get(&*name.to_ascii_uppercase()).copied()
    }

    /// The kernel's first definition of a name that the contract lists, if it has one yet.
    pub fn find_in_kernel(&self, name: &str) -> Option<WordId> {
        self.twins.kernel.get(name.as_bytes()).copied()
    }

    /// The same, for a word that must be there.
    pub fn kernel_word(&self, name: &str) -> Outcome<WordId> {
        match self.find_in_kernel(name) {
            Some(word) => Ok(word),
            None => {
                fatal(format!("this needs {}, which the kernel has not defined", printable(name.as_bytes())))
            }
        }
    }

    /// The word with the standard meaning of a name: the host's, or else the kernel's.
    pub fn standard_word(&self, name: &str) -> Outcome<WordId> {
        self.supplied(name.as_bytes()).map_or_else(|| self.kernel_word(name), Ok)
    }

    /// The word in the image, if it is the kernel's first of its name.
    pub fn of_kernel(&self, word: WordId) -> Option<WordId> {
        self.in_image(word).filter(|&word| self.twins.kernel.get(&self[word].name) == Some(&word))
    }

    /// Notes a word that has become findable, if it is one of the host's or the kernel's. If it is
    /// the kernel's definition of one of the interpreter's variables, gives that and its new address.
    pub fn note_system_word(&mut self, word: WordId, in_kernel: bool) -> Option<(Variable, Value)> {
        let key: Box<[u8]> = self[word].name.to_ascii_uppercase().into();
        if self[word].home == Home::Supplied {
            self.twins.supplied.insert(key, word);
            return None;
        }
        let is_kernels = in_kernel && self[word].home == Home::Image && self[word].list <= INTERNALS;
        if !is_kernels || self.twins.kernel.contains_key(&key) {
            return None;
        }
        let supplied = self.twins.supplied.get(&key).copied();
        self.twins.kernel.insert(key, word);
        self.make_twins(supplied?, word)
    }

    /// The host's word stands in at build time, unless both are Forth and so the kernel's can run.
    fn make_twins(&mut self, supplied: WordId, twin: WordId) -> Option<(Variable, Value)> {
        self.word_mut(supplied).twin = Some(twin);
        let Word { ref name, kind: supplied_kind, action, immediate, compile_only, .. } = self[supplied];
        let name = name.clone();
        let word = self.word_mut(twin);
        (word.twin, word.name) = (Some(supplied), name);
        let variable = Variable::ALL.into_iter().find(|variable| variable.name().as_bytes() == &*word.name);
        if let (Some(variable), Kind::Created { body, .. }) = (variable, word.kind) {
            return Some((variable, body));
        }
        let is_rust = matches!(supplied_kind, Kind::Primitive(_) | Kind::Execute | Kind::Exit);
        if is_rust || matches!(word.kind, Kind::Code) {
            (word.action, word.immediate, word.compile_only) = (action, immediate, compile_only);
        }
        // The contract says what the standard words do to the return stack.
        word.reach = 0;
        None
    }
}

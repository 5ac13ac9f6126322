//! The libraries that a build takes unasked.
//!
//! A library cannot be loaded where its word is missed, which may be in the middle of a definition or a
//! table. So a pass only notes what it wants. If it fails, the next one loads that straight after the
//! kernel. A source that builds without fetching therefore never meets any of this.
//!
//! The new names of a fetched library are dormant: only a name that would be undefined finds them.

use forthmeta_forth::{SourceId, parse_number};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Forth, sources};
use crate::base::{Needs, Outcome, WordId};
use crate::contract::{file, name};
use crate::dict::{FORTH, Kind};

#[derive(Default)]
pub(crate) struct Fetching {
    /// What this pass was given.
    given: Needs,
    /// That, and what it has missed since.
    wanted: Needs,
    /// By name, in upper case.
    dormant: FxHashMap<Vec<u8>, WordId>,
    /// The files that were read for fetched libraries and that the source has not named, with those
    /// that each of them loads.
    unnamed: FxHashMap<SourceId, Vec<SourceId>>,
    is_loading: bool,
}

impl Fetching {
    pub fn new(given: Needs) -> Self {
        Self { wanted: given.clone(), given, ..Self::default() }
    }

    pub fn given(&self) -> &Needs {
        &self.given
    }

    /// What another pass should be given, if this one has missed something.
    pub fn greater_needs(&self) -> Option<&Needs> {
        (self.wanted != self.given).then_some(&self.wanted)
    }

    /// Whether the libraries were still being read when the pass ended.
    pub fn is_loading(&self) -> bool {
        self.is_loading
    }

    pub fn want_arena(&mut self, units: u32) {
        self.wanted.arena = self.wanted.arena.max(units);
    }
}

/// Reads the libraries that this pass was given, and puts their new names to sleep.
pub(crate) fn load(f: &mut Forth) -> Outcome {
    let first = f.dict.next_id();
    f.fetching.is_loading = true;
    for library in f.fetching.given.libraries.clone() {
        let source = sources::find(f, format!("{}{library}", file::LIBRARIES).as_bytes())?;
        sources::require(f, source)?;
    }
    f.fetching.is_loading = false;

    let is_named = |word: &WordId| f.dict[*word].list == FORTH && !f.dict[*word].name.is_empty();
    let words: Vec<WordId> = (first.0..f.dict.next_id().0).map(WordId).filter(is_named).collect();
    words.iter().for_each(|&word| f.dict.hide(word));
    for word in words {
        // A new meaning for a name of the kernel's, such as `TO`, must hold for the library to work.
        if f.dict.lists().find_in(FORTH, &f.dict[word].name).is_some() {
            f.dict.show(word);
        } else {
            f.fetching.dormant.insert(f.dict[word].name.to_ascii_uppercase(), word);
        }
    }
    Ok(())
}

/// The word of a fetched library that has this name. From now on it is found like any other.
pub(crate) fn wake(f: &mut Forth, name: &[u8]) -> Option<WordId> {
    let word = *f.fetching.dormant.get(&name.to_ascii_uppercase())?;
    if f.dict[word].forgotten {
        return None;
    }
    if f.dict.lists().find_in(FORTH, name).is_none() {
        f.dict.show(word);
    }
    Some(word)
}

/// To be told of each file that is asked for. If that was fetched, it wakes the file's words as loading
/// it here would have defined them, and answers that there is nothing to read.
pub(super) fn stands_for_reading(f: &mut Forth, source: SourceId) -> bool {
    if f.fetching.is_loading {
        let asker = f.inputs.place().and_then(|place| f.fetching.unnamed.get_mut(&place.source));
        asker.into_iter().for_each(|loaded| loaded.push(source));
        f.fetching.unnamed.entry(source).or_default();
        return false;
    }
    let (mut pending, mut named) = (vec![source], FxHashSet::default());
    while let Some(file) = pending.pop() {
        if let Some(loaded) = f.fetching.unnamed.remove(&file) {
            named.insert(file);
            pending.extend(loaded);
        }
    }
    let is_named = |word: &WordId| f.dict[*word].place.is_some_and(|place| named.contains(&place.source));
    let woken: Vec<WordId> =
        f.fetching.dormant.extract_if(|_, word| is_named(word)).map(|(_, word)| word).collect();
    for word in woken {
        f.dict.hide(word);
        if !f.dict[word].forgotten {
            f.dict.show(word);
        }
    }
    !named.is_empty()
}

/// Notes a library that would help, in case the pass fails. A kernel must do without.
fn want_library(f: &mut Forth, library: &'static str) {
    if !f.defining.in_kernel() && !f.fetching.is_loading {
        f.fetching.wanted.libraries.insert(library);
    }
}

/// The same for the library that has a word, if one may be fetched.
pub(crate) fn want_word(f: &mut Forth, name: &[u8]) {
    let suppliers = f.library.index().suppliers(name);
    if let Some(library) = suppliers.iter().find(|supplier| supplier.is_fetched).map(|supplier| supplier.name)
    {
        want_library(f, library);
    }
}

/// The same for a name that the text interpreter cannot read, which may be another kind of number.
pub(super) fn want_word_or_number(f: &mut Forth, name: &[u8], base: u64) {
    if base == 10 && is_float(name) {
        want_word(f, name::FLOAT_LITERAL.as_bytes());
    } else if f.library.index().suppliers(name).is_empty() && is_other_numeral(name, base) {
        want_library(f, file::NUMERALS);
    } else {
        want_word(f, name);
    }
}

/// The same for a word that is used outside a definition, where it has no meaning.
pub(super) fn want_interpretation(f: &mut Forth, word: WordId) {
    if f.dict[word].standard_name() == Some(b"DOES>") {
        want_own_action(f);
    }
}

/// `DOES>` outside a definition may follow a word that was made by `CREATE`.
pub(crate) fn want_own_action(f: &mut Forth) {
    if f.dict.latest().is_some_and(|word| matches!(f.dict[word].kind, Kind::Created { .. })) {
        want_library(f, file::OWN_ACTION);
    }
}

fn unsigned(text: &[u8]) -> &[u8] {
    if let [b'+' | b'-', rest @ ..] = text { rest } else { text }
}

/// Such as `1E`, `-1.5E0` and `2.e+3`.
pub(super) fn is_float(name: &[u8]) -> bool {
    let Some(letter) = name.iter().position(|byte| b"EeDd".contains(byte)) else { return false };
    let (significand, exponent) = (unsigned(&name[..letter]), unsigned(&name[letter + 1..]));
    significand.iter().any(u8::is_ascii_digit)
        && significand.splitn(2, |&byte| byte == b'.').flatten().chain(exponent).all(u8::is_ascii_digit)
}

/// Such as `&10`, `0x1F`, `-$1F`, `'A` and `12.34`.
fn is_other_numeral(name: &[u8], base: u64) -> bool {
    let (digits, base) = match name.strip_prefix(b"-").unwrap_or(name) {
        [b'\'', _] if name.len() == 2 => return true,
        [b'&', digits @ ..] => (digits, 10),
        [b'0', b'x' | b'X', digits @ ..] => (digits, 16),
        digits => (digits, base),
    };
    let unpointed: Vec<u8> = digits.iter().copied().filter(|&byte| byte != b'.').collect();
    !digits.starts_with(b".") && parse_number(&unpointed, base).is_some()
}

#[cfg(test)]
mod tests {
    use super::{is_float, is_other_numeral};

    fn those(test: impl Fn(&[u8]) -> bool, names: &str) -> String {
        names.split(' ').filter(|name| test(name.as_bytes())).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn numbers_that_need_a_library_are_told_from_words() {
        assert_eq!(those(is_float, "1E -1.5e0 2.E+3 E 1.5 1E1.0 1.2.3E .E 2DUP"), "1E -1.5e0 2.E+3");
        let is_numeral = |name: &[u8]| is_other_numeral(name, 10);
        assert_eq!(those(is_numeral, "&10 0x1F -$1F 'A 12.34 .5 & 0x 'AB 1.X"), "&10 0x1F -$1F 'A 12.34");
    }
}

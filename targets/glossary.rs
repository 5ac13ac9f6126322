//! The glossary, read from the comments in the sources. `docs/glossary.md` says how they are written.

use std::collections::BTreeMap;

use forthmeta_forth::Heading;

use crate::FILES;

/// One meaning of a name.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Word {
    /// As it is written in its definition.
    pub name: &'static str,
    /// Its word set; empty if its file names none.
    pub set: &'static str,
    /// Its stack comments, with their parentheses.
    pub stack: &'static str,
    /// What it does; empty if no comment says.
    pub purpose: String,
    /// The built-in source that describes it.
    pub source: &'static str,
}

impl Word {
    /// The library to name for it, unless it is the kernel's or the metacompiler's.
    pub fn library(&self) -> Option<&'static str> {
        let mut path = self.source;
        while let Some(whole) = includer(path) {
            path = whole;
        }
        path.strip_prefix("lib/")
    }
}

fn sources() -> impl Iterator<Item = (&'static str, &'static str)> {
    FILES.iter().filter_map(|&(path, bytes)| Some((path, str::from_utf8(bytes).ok()?)))
}

/// The library that a file in a folder below `lib/` is a part of.
fn includer(part: &str) -> Option<&'static str> {
    let name = part.strip_prefix("lib/").filter(|name| name.contains('/'))?;
    let includes =
        |text: &str| text.split("INCLUDE ").skip(1).any(|rest| rest.split_whitespace().next() == Some(name));
    let is_library = |path: &str| path.strip_prefix("lib/").is_some_and(|name| !name.contains('/'));
    sources().find(|&(path, text)| is_library(path) && includes(text)).map(|(path, _)| path)
}

fn words_in(source: &'static str, text: &'static str) -> Vec<Word> {
    let (mut words, mut set, mut above) = (Vec::new(), "", Vec::new());
    for line in text.lines() {
        if let Some(name) = line.strip_prefix("\\ Word set: ") {
            set = name.trim();
        } else if let Some(Heading { name, stack, rest, .. }) = Heading::described(line) {
            words.push(Word { name, set, stack, purpose: rest.trim().into(), source });
        } else if let Some(comment) = line.strip_prefix("\\ ") {
            above.push(comment);
            continue;
        } else if let Some(Heading { name, stack, rest, .. }) = Heading::defined(line) {
            let beside = rest.split_once("  \\ ").map(|(_, purpose)| purpose.trim().into());
            words.push(Word { name, set, stack, purpose: beside.unwrap_or_else(|| above.join(" ")), source });
        }
        above.clear();
    }
    words
}

/// Every public word, by word set and then by name.
pub fn glossary() -> Vec<Word> {
    let mut words: Vec<Word> = sources().flat_map(|(path, text)| words_in(path, text)).collect();
    // A word may be defined many times. A comment in a target's folder is about that machine's code, so
    // it counts only if there is no other.
    let rank =
        |source: &str| ["common/", "host/", "lib/"].iter().position(|folder| source.starts_with(folder));
    words.sort_by_key(|word| (word.purpose.is_empty(), rank(word.source).unwrap_or(usize::MAX)));
    let mut best = BTreeMap::new();
    for word in words {
        best.entry((word.set, word.name)).or_insert(word);
    }
    best.into_values().collect()
}

#[cfg(test)]
mod tests {
    use super::words_in;

    #[test]
    fn a_purpose_is_beside_a_word_or_above_it() {
        let text = "\\ Word set: S\n\\ Above,\n\\ twice.\n: A ( x -- ) ( S: -- s ) DROP ;\n\\ Why.\n\
                    1 2 2CONSTANT B ( -- d )  \\ Beside.\n| : C ( -- ) ;\n: D ( -- ) CREATE E ( -- ) ;\n\
                    \\ Word: F ( -- ) Declared.";
        let words = words_in("a.fs", text);
        let found: Vec<_> =
            words.iter().map(|word| (word.set, word.name, word.stack, &*word.purpose)).collect();
        let expected = [
            ("S", "A", "( x -- ) ( S: -- s )", "Above, twice."),
            ("S", "B", "( -- d )", "Beside."),
            ("S", "D", "( -- )", ""),
            ("S", "F", "( -- )", "Declared."),
        ];
        assert_eq!(found, expected);
    }
}

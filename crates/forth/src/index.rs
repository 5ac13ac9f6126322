//! Which built-in library has which word. It is read from the libraries' own text.

use rustc_hash::FxHashMap;

use crate::Heading;
use crate::library::sibling;

/// The line by which a library says that it only adds words, and so may be loaded unasked.
const FETCHED: &str = "\\ Fetched when a source needs it.";

/// Begins a line that says what the words in the rest of its file need, such as a board.
const NEEDS: &str = "\\ Needs: ";

/// Where a public word of the built-in sources is defined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BuiltInWord {
    /// The source.
    pub path: &'static str,
    /// What a build must have for the word to be there, if the source says.
    pub needs: Option<&'static str>,
}

/// A library that has some word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Supplier {
    /// What to `REQUIRE`.
    pub name: &'static str,
    /// Whether a build loads it by itself. A dialect is not fetched, since it changes meanings.
    pub is_fetched: bool,
}

/// The libraries of each word. A library is a file in `lib/`, or one in a folder there that is fetched.
/// Its words are those that it defines, itself or in the parts that it loads.
#[derive(Debug, Default)]
pub struct WordIndex {
    suppliers: FxHashMap<Vec<u8>, Vec<Supplier>>,
    definitions: FxHashMap<Vec<u8>, Vec<BuiltInWord>>,
}

type Texts = [(&'static str, &'static str)];

impl WordIndex {
    pub(crate) fn new(built_in: &[(&'static str, &'static [u8])]) -> Self {
        let texts: Vec<_> =
            built_in.iter().filter_map(|&(path, bytes)| Some((path, str::from_utf8(bytes).ok()?))).collect();
        let mut index = Self::default();
        for &(path, text) in &texts {
            index.add_definitions(path, text);
            if let Some(supplier) = as_library(path, text) {
                index.add_words(supplier, (path, text), &texts, &mut vec![path]);
            }
        }
        index.suppliers.values_mut().for_each(|found| found.sort_by_key(|supplier| !supplier.is_fetched));
        index
    }

    fn add_definitions(&mut self, path: &'static str, text: &'static str) {
        let mut needs = None;
        for line in text.lines() {
            if let Some(heading) = Heading::described(line).or_else(|| Heading::defined(line)) {
                let found = self.definitions.entry(heading.name.to_ascii_uppercase().into()).or_default();
                found.push(BuiltInWord { path, needs });
            }
            needs = line.strip_prefix(NEEDS).map(|needs| needs.trim_end_matches('.')).or(needs);
        }
    }

    fn add_words(
        &mut self,
        supplier: Supplier,
        (path, text): (&str, &'static str),
        texts: &Texts,
        seen: &mut Vec<&'static str>,
    ) {
        for line in text.lines() {
            if let Some(heading) = Heading::described(line).or_else(|| Heading::defined(line)) {
                let found = self.suppliers.entry(heading.name.to_ascii_uppercase().into()).or_default();
                if !found.contains(&supplier) {
                    found.push(supplier);
                }
                continue;
            }
            for &(part, part_text) in loaded_by(line, path, texts) {
                if as_library(part, part_text).is_none() && !seen.contains(&part) {
                    seen.push(part);
                    self.add_words(supplier, (part, part_text), texts, seen);
                }
            }
        }
    }

    /// Every definition of a name, in a library or in a part of a kernel.
    pub fn definitions(&self, name: &[u8]) -> &[BuiltInWord] {
        self.definitions.get(&name.to_ascii_uppercase()).map_or(&[], Vec::as_slice)
    }

    /// The libraries that have a word, in either letter case, for some board at least. Those that are
    /// fetched come first.
    pub fn suppliers(&self, name: &[u8]) -> &[Supplier] {
        self.suppliers.get(&name.to_ascii_uppercase()).map_or(&[], Vec::as_slice)
    }
}

fn as_library(path: &'static str, text: &str) -> Option<Supplier> {
    let name = path.strip_prefix("lib/")?;
    let is_fetched = text.lines().any(|line| line == FETCHED);
    (is_fetched || !name.contains('/')).then_some(Supplier { name, is_fetched })
}

/// The files that a line of the file `path` loads, on any target.
fn loaded_by<'a>(line: &str, path: &str, texts: &'a Texts) -> Vec<&'a (&'static str, &'static str)> {
    let words: Vec<&str> = line.split_whitespace().take_while(|&word| word != "\\").collect();
    let mut found = Vec::new();
    for pair in words.windows(2) {
        match pair[0] {
            "INCLUDE" | "REQUIRE" => {
                let wanted = sibling(path, pair[1]);
                found.extend(texts.iter().filter(|(path, _)| *path == wanted));
            }
            "INCLUDE-TARGET" => found.extend(texts.iter().filter(|(path, _)| {
                path.split_once('/')
                    .is_some_and(|(folder, name)| name == pair[1] && !["common", "lib"].contains(&folder))
            })),
            _ => {}
        }
    }
    found
}

#[cfg(test)]
mod tests {
    use super::WordIndex;

    #[test]
    fn a_library_has_the_words_of_its_parts_and_not_those_of_other_libraries() {
        let index = WordIndex::new(&[
            ("common/core.fs", b": DUP ( x -- x x ) ;"),
            ("lib/dialect.fs", b"REQUIRE more/set.fs  INCLUDE parts/p.fs\n: Both ( -- ) ;"),
            (
                "lib/more/set.fs",
                b"\\ Fetched when a source needs it.\n: BOTH ( -- ) ;\n\\ Word: MADE ( -- ) So.",
            ),
            ("lib/parts/p.fs", b"REQUIRE p.fs\n1 CONSTANT PART ( -- n )\n| : HIDDEN ( -- ) ;"),
        ]);
        let found = |name: &str| -> Vec<_> {
            index.suppliers(name.as_bytes()).iter().map(|found| (found.name, found.is_fetched)).collect()
        };
        assert_eq!(found("both"), [("more/set.fs", true), ("dialect.fs", false)]);
        assert_eq!(found("MADE"), [("more/set.fs", true)]);
        assert_eq!(found("PART"), [("dialect.fs", false)]);
        assert_eq!((found("HIDDEN"), found("DUP")), (vec![], vec![]));
    }
}

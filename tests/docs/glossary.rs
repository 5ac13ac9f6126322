//! Makes the glossary from the comments in the Forth sources.

use std::collections::BTreeMap;

use super::is_current;
use crate::support::{BOARDS, Folder};

const DEFINERS: &[&str] = &[":", "?:", "CODE", "VARIABLE", "CONSTANT", "VALUE", "DEFER", "N:"];

/// A word's stack comments and its note, by its name, by its word set.
type Glossary = BTreeMap<String, BTreeMap<String, (String, String)>>;

/// The name, the stack comments and the rest of a line that defines a word with a head.
fn definition(line: &str) -> Option<(&str, String, &str)> {
    let (first, rest) = line.trim_start().split_once(' ')?;
    let (definer, rest) = if DEFINERS.contains(&first) { (first, rest) } else { rest.split_once(' ')? };
    let (name, mut rest) = rest.split_once(' ')?;
    let mut effect = Vec::new();
    while let Some((comment, after)) = rest.strip_prefix("( ").and_then(|rest| rest.split_once(" )")) {
        effect.push(comment);
        rest = after.strip_prefix(' ').unwrap_or(after);
    }
    let is_public = DEFINERS.contains(&definer) && !["|", "\\"].contains(&first) && !effect.is_empty();
    is_public.then(|| (name, effect.join(", "), rest))
}

fn glossary() -> Glossary {
    let mut glossary = Glossary::new();
    for (path, text) in forthmeta_targets::FILES.iter().filter(|(path, _)| *path != "host/supplied.fs") {
        let (mut set, mut above) = (None, Vec::new());
        for line in str::from_utf8(text).unwrap().lines() {
            if let Some((name, effect, rest)) = definition(line) {
                let beside = rest.split_once("  \\ ").map(|(_, note)| note.to_owned());
                // Comments on machine code are about one machine, and not about the word.
                let is_shared = path.starts_with("lib/") || path.starts_with("common/");
                let note = beside.or(Some(above.join(" "))).filter(|_| is_shared).unwrap_or_default();
                let set: &str = set.unwrap_or_else(|| panic!("{path}: {name} has no word set"));
                glossary.entry(set.into()).or_default().entry(name.into()).or_insert((effect, note));
            }
            match (line.strip_prefix("\\ Word set: "), line.strip_prefix("\\ ")) {
                (Some(name), _) => (set, above) = (Some(name), Vec::new()),
                (_, Some(comment)) => above.push(comment),
                _ => above.clear(),
            }
        }
    }
    glossary
}

#[test]
fn the_page_is_current() {
    let mut page = String::new();
    for (set, words) in glossary() {
        page += &format!("\n## {set}\n\n| Word | Stack | |\n|---|---|---|\n");
        for (name, (effect, note)) in words {
            let [name, effect, note] = [name, effect, note].map(|text| text.replace('|', "\\|"));
            page += &format!("| `{name}` | `{effect}` | {note} |\n");
        }
    }
    is_current("docs/glossary.md", "from the comments in targets/", &(page + "\n"));
}

#[test]
fn no_word_is_missing() {
    let glossary = glossary();
    let libraries = "pdp11 caltech.fs xed.fs fedit.fs files.fs tasks.fs priority.fs builds.fs modules.fs \
                     numbers.fs gaps.fs rk05.fs";
    for board in BOARDS.iter().chain([&libraries]) {
        let output = Folder::new().forthmeta(&format!("run --target {board}"), "WORDS\nFORTH WORDS\n").ok();
        let words: Vec<&str> =
            output.split_whitespace().filter(|word| !["forthmeta", "ok"].contains(word)).collect();
        let missing: Vec<_> =
            words.iter().filter(|&&word| !glossary.values().any(|set| set.contains_key(word))).collect();
        assert!(words.len() > 300 && missing.is_empty(), "{board}: {missing:?}");
    }
}

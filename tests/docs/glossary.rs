//! Makes the glossary's pages from the comments in the Forth sources, and checks that they are whole.

use std::collections::BTreeMap;
use std::fs;

use forthmeta_targets::{FILES, Word, glossary};

use super::{is_current, is_updating};
use crate::support::{BOARDS, Folder, files_in, has, repository};

/// The title of a word set's page. A set's extensions and vocabularies share it.
fn title(set: &str) -> &str {
    set.split(", ").next().unwrap().trim_end_matches(" extensions")
}

fn file_name(title: &str) -> String {
    title.to_lowercase().replace(|letter: char| !letter.is_ascii_alphanumeric(), "-") + ".md"
}

fn table(words: &[Word]) -> String {
    let has_libraries = words.iter().any(|word| word.library().is_some());
    let mut text = String::from(match has_libraries {
        true => "| Word | Stack | Purpose | Library |\n|---|---|---|---|\n",
        false => "| Word | Stack | Purpose |\n|---|---|---|\n",
    });
    for word in words {
        let [name, stack] = [word.name, word.stack].map(|code| code.replace('|', "\\|"));
        // Forth's names are full of what Markdown takes for marks.
        let escape = |text: String, mark: char| text.replace(mark, &format!("\\{mark}"));
        let purpose = "\\|*_<`".chars().fold(word.purpose.clone(), escape);
        text += &format!("| `{name}` | `{stack}` | {purpose} |");
        if has_libraries {
            text += &word.library().map_or(" |".into(), |library| format!(" `{library}` |"));
        }
        text += "\n";
    }
    text
}

fn page(title: &str, sets: &[&[Word]]) -> String {
    let mut text =
        format!("# {title}\n\nPart of the [glossary](../glossary.md), and made from the sources.\n");
    for words in sets {
        if sets.len() > 1 {
            text += &format!("\n## {}\n", words[0].set);
        }
        text += &format!("\n{}", table(words));
    }
    text
}

#[test]
fn the_pages_are_current() {
    let (words, mut pages) = (glossary(), BTreeMap::<_, Vec<_>>::new());
    for set in words.chunk_by(|a, b| a.set == b.set) {
        pages.entry(title(set[0].set)).or_default().push(set);
    }
    let path = |title| repository("docs/glossary").join(file_name(title));
    for (title, sets) in &pages {
        if is_updating() {
            fs::write(path(title), page(title, sets)).unwrap();
        }
        let is_current = fs::read_to_string(path(title)).is_ok_and(|old| old == page(title, sets));
        assert!(is_current, "the glossary's page for {title} is out of date; set FORTHMETA_UPDATE=1");
    }
    for old in files_in("docs/glossary", "md") {
        if !pages.keys().any(|title| path(title) == old) {
            assert!(is_updating(), "{} is for no word set; set FORTHMETA_UPDATE=1", old.display());
            fs::remove_file(old).unwrap();
        }
    }
    let link = |title: &&str| format!("- [{title}](glossary/{})\n", file_name(title));
    is_current(
        "docs/glossary.md",
        "from the comments in targets/",
        &pages.keys().map(link).collect::<String>(),
    );
}

#[test]
fn every_word_has_a_set_and_a_purpose() {
    let lacking = glossary().into_iter().filter(|word| word.set.is_empty() || word.purpose.is_empty());
    let lacking: Vec<_> = lacking.map(|word| format!("{}: {}", word.source, word.name)).collect();
    assert!(lacking.is_empty(), "{lacking:#?}");
}

/// The name of each head in an image, unless that cannot be built. An assembler's tables of mnemonics and
/// operands are described on its target's page.
fn heads(arguments: &str) -> Option<Vec<String>> {
    let folder = Folder::new();
    folder
        .forthmeta(&format!("build --target {arguments} --map map"), "")
        .status
        .filter(|&status| status == 0)?;
    let head = |line: &str| match line.split_whitespace().collect::<Vec<_>>()[..] {
        [_, _, "head", name, place, ..] if !place.contains("/assembler.fs:") => Some(name.to_owned()),
        _ => None,
    };
    Some(folder.text("map").lines().filter_map(head).collect())
}

#[test]
fn no_word_is_missing() {
    let kernels = BOARDS.iter().map(|board| (*board, heads(&format!("{board} kernel.fs"))));
    let libraries = FILES.iter().filter_map(|(path, _)| path.strip_prefix("lib/"));
    let libraries = libraries
        .filter(|name| !name.contains('/'))
        .map(|name| (name, BOARDS.iter().find_map(|board| heads(&format!("{board} {name}")))));
    let (glossary, mut missing) = (glossary(), Vec::new());
    for (what, heads) in kernels.chain(libraries) {
        let mut heads = heads.unwrap_or_else(|| panic!("{what} cannot be built"));
        assert!(heads.len() > 200, "{what} has only {heads:?}");
        heads.retain(|name| !glossary.iter().any(|word| word.name.eq_ignore_ascii_case(name)));
        missing.extend((!heads.is_empty()).then(|| format!("{what}: {}", heads.join(" "))));
    }
    assert!(missing.is_empty(), "{missing:#?}");
}

/// No definition stands beside these lines to keep them true.
#[test]
fn the_words_that_are_only_described_exist() {
    let words = glossary();
    let described =
        words.iter().filter(|word| ["host/words.fs", "common/primitives.fs"].contains(&word.source));
    let source: String = described.map(|word| format!("' {} DROP\n", word.name)).collect();
    has(&source, "' NEW-KERNEL");
    Folder::new().with("all.fs", source).forthmeta("build --target pdp11 all.fs", "").ok();
}

//! Imports go one way: no two folders of a crate import each other, even by way of other modules.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use crate::support::{Folder, repository};

/// The path of a module or an item, from its crate's root.
type ModulePath = Vec<String>;

/// Each path that a `use` tree names: `a::{b, c::d}` gives `a::b` and `a::c::d`. It reads up to the first
/// token that is no part of the tree.
fn expand<'a>(tokens: &mut &[&'a str], mut path: Vec<&'a str>, paths: &mut Vec<Vec<&'a str>>) {
    while let Some(&token) = tokens.split_off_first() {
        if token == "{" {
            while tokens.first().is_some_and(|&next| next != "}") {
                expand(tokens, path.clone(), paths);
                let rest_of_branch = tokens.iter().take_while(|&&next| next != "," && next != "}").count();
                *tokens = tokens[rest_of_branch..].strip_prefix(&[","]).unwrap_or(&tokens[rest_of_branch..]);
            }
            tokens.split_off_first();
            return;
        }
        path.push(token);
        match tokens.strip_prefix(&[":", ":"]) {
            Some(rest) => *tokens = rest,
            None => break,
        }
    }
    paths.push(path);
}

/// Names and single marks, without comments and without the unit tests, which may use any part.
fn tokens(source: &str) -> Vec<&str> {
    let code = source.split("#[cfg(test)]\nmod tests {").next().unwrap_or_default();
    let is_name = |character: char| character.is_alphanumeric() || character == '_';
    let mut tokens = Vec::new();
    for line in code.lines() {
        let mut rest = line.split("//").next().unwrap_or_default().trim();
        while let Some(first) = rest.chars().next() {
            let length = if is_name(first) {
                rest.find(|next| !is_name(next)).unwrap_or(rest.len())
            } else {
                first.len_utf8()
            };
            tokens.push(&rest[..length]);
            rest = rest[length..].trim_start();
        }
    }
    tokens
}

/// All that the source of a module names in its own crate, or in a `use`.
fn imports(module: &[String], source: &str) -> Vec<ModulePath> {
    let (tokens, mut paths) = (tokens(source), Vec::new());
    let mut rest = &tokens[..];
    while !rest.is_empty() {
        match rest {
            ["crate" | "super", ":", ":", ..] => expand(&mut rest, Vec::new(), &mut paths),
            ["use", tree @ ..] => {
                rest = tree;
                expand(&mut rest, Vec::new(), &mut paths);
            }
            _ => rest = &rest[1..],
        }
    }
    let absolute = |path: Vec<&str>| {
        let mut absolute = module.to_vec();
        for part in path {
            match part {
                "crate" => absolute.clear(),
                "super" => drop(absolute.pop()),
                "self" => {}
                name => absolute.push(name.into()),
            }
        }
        absolute
    };
    paths.into_iter().map(absolute).collect()
}

#[derive(Default)]
struct Crate {
    folders: Vec<ModulePath>,
    imports: BTreeMap<ModulePath, Vec<ModulePath>>,
}

impl Crate {
    fn read(&mut self, folder: &Path, module: &[String]) {
        for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
            let name = path.file_stem().unwrap().to_string_lossy().into_owned();
            let is_own = ["lib", "main", "mod"].contains(&&*name);
            let inner = if is_own { module.to_vec() } else { [module, std::slice::from_ref(&name)].concat() };
            if name == "tests" {
                continue;
            } else if path.is_dir() {
                self.read(&path, &inner);
                self.folders.push(inner);
            } else if path.extension() == Some("rs".as_ref()) {
                let found = imports(&inner, &fs::read_to_string(&path).unwrap());
                self.imports.entry(inner).or_default().extend(found);
            }
        }
    }

    /// The child of `parent` that a path leads into. A name that `parent` only re-exports leads to its home.
    fn child_of<'a>(&'a self, parent: &[String], path: &'a [String]) -> Option<&'a String> {
        let name = path.strip_prefix(parent)?.first()?;
        let mut reexports = self.imports.get(parent).into_iter().flatten();
        match reexports.find(|home| home.starts_with(parent) && home.last() == Some(name)) {
            Some(home) if !self.imports.contains_key(&path[..=parent.len()]) => home.get(parent.len()),
            _ => Some(name),
        }
    }

    /// Whether a module imports one of its siblings, directly or through others.
    fn reaches(&self, from: &[String], to: &[String]) -> bool {
        let (start, parent) = from.split_last().unwrap();
        let (mut seen, mut pending) = (BTreeSet::new(), vec![start]);
        while let Some(child) = pending.pop() {
            let prefix = [parent, std::slice::from_ref(child)].concat();
            let within = self.imports.iter().filter(|(module, _)| module.starts_with(&prefix));
            let next = within.flat_map(|(_, paths)| paths).filter_map(|path| self.child_of(parent, path));
            pending.extend(next.filter(|&next| seen.insert(next)));
        }
        seen.contains(to.last().unwrap())
    }
}

/// The pairs of folders under `source` that import each other.
fn circles(source: &Path) -> Vec<String> {
    let mut modules = Crate::default();
    modules.read(source, &[]);
    let pairs = modules.folders.iter().flat_map(|a| modules.folders.iter().map(move |b| (a, b)));
    let siblings = pairs.filter(|(a, b)| a < b && a[..a.len() - 1] == b[..b.len() - 1]);
    let circles = siblings.filter(|(a, b)| modules.reaches(a, b) && modules.reaches(b, a));
    circles.map(|(a, b)| format!("{} and {}", a.join("/"), b.join("/"))).collect()
}

#[test]
fn no_two_folders_import_each_other() {
    for entry in fs::read_dir(repository("crates")).unwrap() {
        let source = entry.unwrap().path().join("src");
        assert_eq!(circles(&source), [""; 0], "in {}", source.display());
    }
}

#[test]
fn a_circle_is_found_however_it_is_written() {
    for (way_back, is_circle) in [
        ("use crate::low::Cell;", true),
        ("use crate::{Error, low::{self, Cell}};", true),
        ("fn f() { super::super::low::g() }", true),
        ("use crate::Cell;", true),
        ("use crate::between::Step;", true),
        ("use crate::Error; // not crate::low", false),
    ] {
        let folder = Folder::new()
            .with("lib.rs", "pub use low::Cell;")
            .with("between.rs", "use crate::low::Cell;")
            .with("low/mod.rs", "use crate::high::part::Word;")
            .with("high/part.rs", way_back);
        assert_eq!(circles(&folder.path("")) == ["high and low"], is_circle, "{way_back}");
    }
}

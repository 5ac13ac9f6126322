//! The Forth tests in `tests/forth/`, on every target.

use std::fs;

use crate::support::{Folder, TARGETS, repository};

fn all_pass(opt: &str) {
    let files = fs::read_dir(repository("tests/forth")).unwrap().map(|entry| entry.unwrap().path());
    let files: Vec<_> = files.filter(|path| path.extension().is_some_and(|kind| kind == "fs")).collect();
    assert!(!files.is_empty());
    for target in TARGETS {
        for file in &files {
            let arguments = ["test", "--target", target, "--opt", opt, file.to_str().unwrap()];
            let outcome = Folder::new().tool(env!("CARGO_BIN_EXE_forthmeta"), &arguments, "");
            // What the metacompiler takes, the kernel's own compiler must take too.
            assert!(!outcome.stderr.contains("fails at the"), "{}", outcome.stderr);
            outcome.ok();
        }
    }
}

#[test]
fn threaded() {
    all_pass("size");
}

#[test]
fn native() {
    all_pass("speed");
}

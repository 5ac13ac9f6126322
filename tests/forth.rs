//! The Forth tests in `tests/forth/`, on every target.

use std::path::Path;

use crate::support::{FORTHMETA, Folder, TARGETS, TESTER, files_in, verdict};

fn passes_on_the_machine(target: &str, opt: &str, file: &Path) {
    let arguments = ["test", "--target", target, "--opt", opt, file.to_str().unwrap()];
    let outcome = Folder::new().tool(FORTHMETA, &arguments, "");
    // What the metacompiler takes, the kernel's own compiler must take too.
    assert!(!outcome.stderr.contains("fails at the"), "{}", outcome.stderr);
    outcome.ok();
}

fn passes_at_build_time(target: &str, opt: &str, file: &Path) {
    let folder = Folder::new().with("tester.fs", TESTER).with("end.fs", "VERDICT");
    let arguments =
        ["build", "--target", target, "--opt", opt, "tester.fs", file.to_str().unwrap(), "end.fs"];
    verdict(&folder.tool(FORTHMETA, &arguments, "").ok());
}

fn each(folder: &str, opt: &str, check: fn(&str, &str, &Path)) {
    for target in TARGETS {
        files_in(folder, "fs").iter().for_each(|file| check(target, opt, file));
    }
}

#[test]
fn threaded() {
    each("tests/forth", "size", passes_on_the_machine);
}

#[test]
fn native() {
    each("tests/forth", "speed", passes_on_the_machine);
}

#[test]
fn at_build_time() {
    each("tests/forth", "size", passes_at_build_time);
    each("tests/forth", "speed", passes_at_build_time);
}

#[test]
fn libraries() {
    for opt in ["size", "speed"] {
        each("tests/libraries", opt, passes_on_the_machine);
        each("tests/libraries", opt, passes_at_build_time);
    }
}

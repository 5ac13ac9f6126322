//! Keeps the manual true. `FORTHMETA_UPDATE=1` rewrites its generated parts.

#[path = "../../benches/counts.rs"]
mod counts;
mod glossary;

use std::fs;
use std::path::Path;

use crate::support::{FORTHMETA, Folder, files_in, has, repository};

fn is_updating() -> bool {
    std::env::var_os("FORTHMETA_UPDATE").is_some()
}

/// Checks the part of a page that follows a marker.
#[track_caller]
fn is_current(page: &str, marker: &str, generated: &str) {
    // Two tests share a page.
    static PAGES: std::sync::Mutex<()> = std::sync::Mutex::new(());
    let (_turn, path, marker) = (PAGES.lock(), repository(page), format!("<!-- generated {marker} -->\n"));
    let text = fs::read_to_string(&path).unwrap();
    let (before, rest) = text.split_once(&marker).unwrap();
    let (old, after) = rest.split_once("<!-- end -->").unwrap();
    if is_updating() {
        return fs::write(path, format!("{before}{marker}{generated}<!-- end -->{after}")).unwrap();
    }
    let change = old.lines().zip(generated.lines()).find(|(old, new)| old != new);
    assert!(old == generated, "{page} is out of date, first at {change:?}; set FORTHMETA_UPDATE=1");
}

#[test]
fn the_benchmark_counts() {
    is_current("docs/performance.md", "by the benchmark", &counts::table());
}

#[test]
fn the_counts_against_c() {
    is_current("docs/performance.md", "against C", &counts::table_against_c());
    is_current("docs/performance.md", "from the maps", &counts::code_sizes());
}

#[test]
fn the_sizes() {
    let folder =
        Folder::new().with("hello.fs", ": MAIN .\" Hello, world\" CR ;").with("answer.fs", ": MAIN 42 . ;");
    let mut table =
        String::from("| Image | PDP-11, bytes | 8080, bytes | PDP-10, words |\n|---|--:|--:|--:|\n");
    for options in [
        "kernel.fs",
        "kernel.fs --heads short",
        "kernel.fs --opt speed",
        "kernel-core.fs",
        "hello.fs --entry MAIN",
        "answer.fs --entry MAIN",
        "answer.fs --entry MAIN --opt speed",
    ] {
        table += &format!("| `{options}` |");
        for target in crate::support::TARGETS {
            let summary = folder.forthmeta(&format!("build --target {target} {options}"), "").stderr;
            table += &format!(" {} |", summary.lines().last().unwrap().split(' ').nth(1).unwrap());
        }
        table += "\n";
    }
    is_current(
        "docs/performance.md",
        "from the builds' summaries",
        &(table + "\n`hello.fs` prints `Hello, world`, and `answer.fs` is `: MAIN 42 . ;`.\n"),
    );
}

/// A `forth NAME` block is saved under that name. In a `console` block each `$` line is run, and must
/// print the lines after it, among others.
#[test]
fn the_commands_do_what_is_shown() {
    let path = format!("PATH='{}':$PATH", Path::new(FORTHMETA).parent().unwrap().display());
    for page in files_in("docs", "md").into_iter().chain([repository("README.md")]) {
        let (folder, text, mut output) = (Folder::new(), fs::read_to_string(&page).unwrap(), String::new());
        for (kind, body) in text.split("```").skip(1).step_by(2).map(|block| block.split_once('\n').unwrap())
        {
            if let Some(name) = kind.strip_prefix("forth ") {
                folder.write(name, body);
            }
            for line in body.lines().filter(|_| kind == "console") {
                match line.strip_prefix("$ ") {
                    Some(command) => {
                        output = folder.tool("sh", &["-c", &format!("{path}; exec 2>&1; {command}")], "").ok()
                    }
                    None => has(&output, line.trim_start()),
                }
            }
        }
        for link in text.split("](").skip(1).map(|rest| rest.split([')', '#']).next().unwrap()) {
            assert!(page.with_file_name(link).exists(), "{}: {link}", page.display());
        }
    }
}

//! The standard tests that Debian's gforth installs.

use std::fs;

use crate::support::{Folder, TARGETS, TESTER, verdict};

/// The core and double tests, as they are installed, less the lines that load gforth's own tester.
pub fn standard_tests(target: &str) -> String {
    let installed = fs::read_dir("/usr/share/gforth").expect("gforth is not installed");
    let mut folders = installed.map(|entry| entry.unwrap().path().join("test"));
    let folder = folders.find(|folder| folder.is_dir()).expect("gforth has no tests");
    let text =
        ["coretest.fs", "dbltest.fs"].map(|name| fs::read_to_string(folder.join(name)).unwrap()).concat();
    let lines: Vec<&str> = text.lines().chain([""]).collect();
    // Three tests of two lines count hex digits by 2 CELLS, which cannot hold where a cell is one unit.
    let counts_digits = |line: &&str| target == "pdp10" && line.contains("drop 2 cells");
    let kept =
        lines.windows(2).filter(|pair| !pair[0].starts_with("require") && !pair.iter().any(counts_digits));
    kept.map(|pair| format!("{}\n", pair[0])).collect::<String>() + "VERDICT\n"
}

#[test]
#[ignore = "needs gforth"]
fn the_standard_tests_pass_at_the_prompt() {
    for target in TARGETS {
        let folder = Folder::new().with("tester.fs", TESTER);
        let transcript =
            folder.forthmeta(&format!("run --target {target} tester.fs"), standard_tests(target)).ok();
        assert!(verdict(&transcript) > 700);
    }
}

#[test]
#[ignore = "needs gforth"]
fn the_standard_tests_pass_at_build_time() {
    for target in TARGETS {
        let folder = Folder::new().with("tester.fs", TESTER).with("tests.fs", standard_tests(target));
        let transcript = folder.forthmeta(&format!("build --target {target} tester.fs tests.fs"), "").ok();
        assert!(verdict(&transcript) > 700);
    }
}

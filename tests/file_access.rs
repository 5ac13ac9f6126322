//! `file-access.fs`, on the emulated systems and at build time.

use std::fs;

use crate::support::{BOARDS, Folder, TESTER, has, repository, verdict};

/// Each board that has files, with what it pads a text with.
const SYSTEMS: [(&str, u8); 4] = [
    ("pdp11 --board rt11", 0),
    ("8080 --board cpm", 0x1A),
    ("pdp10 --board its", 3),
    ("pdp10 --board tops10", 0),
];

/// The files that the tests in `tests/file-access/` read or make.
const NAMES: [&str; 7] = ["READ.FS", "WRITE.FS", "LINES.TXT", "TWO.FS", "A.TXT", "B.DAT", "C.TXT"];

/// What to type to run them all.
pub const SCRIPT: [&str; 3] = ["INCLUDE READ.FS", "INCLUDE WRITE.FS", "VERDICT"];

pub fn folder() -> Folder {
    let test = |name: &str| fs::read(repository(&format!("tests/file-access/{name}"))).unwrap();
    Folder::new()
        .with("tester.fs", TESTER)
        .with("READ.FS", test("reading.fs"))
        .with("WRITE.FS", test("writing.fs"))
        .with("LINES.TXT", "one\r\n\r\nthree 3\nlast")
        .with("TWO.FS", "1+\n2 +\n")
}

fn unpadded(mut bytes: Vec<u8>, padding: u8) -> String {
    while bytes.pop_if(|byte| *byte == padding).is_some() {}
    String::from_utf8(bytes).unwrap()
}

#[test]
fn the_words_work_on_each_system() {
    for (system, padding) in SYSTEMS {
        for opt in ["size", "speed"] {
            let (folder, files) = (folder(), NAMES.join(" --file "));
            let command =
                format!("run --target {system} --opt {opt} --file {files} file-access.fs tester.fs");
            let transcript = folder.forthmeta(&command, SCRIPT.join("\n") + "\n").ok();
            assert!(!transcript.contains(" ? "), "{system}: {transcript}");
            verdict(&transcript);
            assert_eq!(unpadded(folder.read("A.TXT"), padding), "first\r\nsecond\r\n");
            assert!(!folder.path("B.DAT").exists() && !folder.path("C.TXT").exists());
        }
    }
}

#[test]
fn reading_works_at_build_time_on_every_board() {
    let folder = folder().with("end.fs", "VERDICT");
    for board in BOARDS {
        verdict(
            &folder
                .forthmeta(&format!("build --target {board} file-access.fs tester.fs READ.FS end.fs"), "")
                .ok(),
        );
    }
}

#[test]
fn the_build_finds_a_file_as_include_does_and_the_image_keeps_what_it_read() {
    let source = r#"CREATE TEXT 20 ALLOT
        : LOAD-TEXT S" data.txt" R/O OPEN-FILE THROW >R  TEXT 20 R@ READ-FILE THROW  R> CLOSE-FILE THROW ;
        LOAD-TEXT CONSTANT LENGTH  : MAIN TEXT LENGTH STDOUT WRITE-LINE THROW ;"#;
    let folder =
        Folder::new().with("app/a.fs", source).with("app/data.txt", "beside").with("data.txt", "wrong");
    let command = "run --target 8080 --entry MAIN --rom 0:16K --ram 32K:1K file-access.fs app/a.fs";
    assert_eq!(folder.forthmeta(command, "").ok().trim(), "beside");
}

#[test]
fn the_build_changes_no_file_and_says_why() {
    for change in ["W/O CREATE-FILE", "R/W OPEN-FILE", "DELETE-FILE", r#"S" new" RENAME-FILE"#] {
        let folder = Folder::new().with("old", "kept").with("a.fs", format!(r#"S" old" {change} THROW"#));
        let error = folder.forthmeta("build --target 8080 --board cpm file-access.fs a.fs", "").fails(1);
        has(&error, "a.fs:1:");
        has(&error, "at build time");
        assert_eq!(folder.text("old"), "kept");
    }
}

#[test]
fn a_program_that_ends_with_a_file_open_loses_nothing() {
    let source = r#": MAIN S" OUT.TXT" W/O CREATE-FILE THROW >R  S" kept" R> WRITE-FILE THROW ;"#;
    for (system, padding) in SYSTEMS {
        let folder = Folder::new().with("a.fs", source);
        folder
            .forthmeta(&format!("run --target {system} --entry MAIN --file OUT.TXT file-access.fs a.fs"), "")
            .ok();
        assert_eq!(unpadded(folder.read("OUT.TXT"), padding), "kept");
    }
}

#[test]
fn only_the_files_that_were_named_can_be_used() {
    let script = r#"S" OLD.TXT" R/O OPEN-FILE NIP .  S" OLD.TXT" DELETE-FILE .  S" NEW.TXT" W/O CREATE-FILE NIP 0<> ."#;
    for (system, _) in SYSTEMS {
        let folder = Folder::new().with("OLD.TXT", "kept");
        has(
            &folder.forthmeta(&format!("run --target {system} file-access.fs"), format!("{script}\n")).ok(),
            "-38 -38 -1  ok",
        );
        assert!(folder.text("OLD.TXT") == "kept" && !folder.path("NEW.TXT").exists());
    }
}

#[test]
fn a_read_only_file_gives_an_ior() {
    let script =
        r#"S" OLD.TXT" DELETE-FILE .  S" OLD.TXT" W/O CREATE-FILE NIP .  S" OLD.TXT" R/O OPEN-FILE NIP ."#;
    for (system, _) in SYSTEMS {
        let folder = Folder::new().with("OLD.TXT", "kept");
        folder.lock("OLD.TXT");
        let command = format!("run --target {system} --file OLD.TXT file-access.fs");
        has(&folder.forthmeta(&command, format!("{script}\n")).ok(), "-262 -262 0  ok");
        assert_eq!(folder.text("OLD.TXT"), "kept");
    }
}

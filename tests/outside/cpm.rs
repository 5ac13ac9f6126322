//! The CP/M board under Digital Research's own CCP and BDOS.

use crate::file_access;
use crate::support::{Folder, blocks, has, repository, verdict};
use crate::systems::CPM_CALLS;

fn session(folder: &Folder, lines: &[&str]) -> String {
    folder.write("calls.fs", CPM_CALLS);
    folder.forthmeta("build --target 8080 calls.fs -o K.COM", "").ok();
    type_at_cpm(folder, lines)
}

fn type_at_cpm(folder: &Folder, lines: &[&str]) -> String {
    let script = repository("tests/outside/under_cpm.py");
    let transcript =
        folder.tool("python3", &[&[script.to_str().unwrap()], lines, &["BYE", "exit"]].concat(), "").ok();
    assert!(!transcript.contains("Bdos Err") && transcript.contains("A>exit"), "{transcript}");
    transcript
}

#[test]
#[ignore = "needs the Python package cpm80"]
fn the_com_file_loads_and_writes() {
    let folder =
        Folder::new().with("A.BLK", blocks(&["", ": SQ DUP * ;", ""])).with("T.FS", "12 SQ .\r\n\x1a");
    let lines = [
        "k a.blk",
        "1 LOAD INCLUDE a:t.fs",
        "5 BLOCK 66 SWAP C! UPDATE FLUSH",
        "3 BLOCK C@ . UNUSED 35000 U> .",
    ];
    let transcript = session(&folder, &lines);
    ["144  ok", "32 -1  ok"].iter().for_each(|part| has(&transcript, part));
    assert!(folder.read("A.BLK") == blocks(&["", ": SQ DUP * ;", "", "", "", "B"]));
}

#[test]
#[ignore = "needs the Python package cpm80"]
fn no_fault_of_a_file_ends_the_session() {
    let folder = Folder::new().with("A.BLK", blocks(&["", "6 7 * ."])).with("B.BLK", blocks(&["B"]));
    let lines = [
        "k",
        "USE ?.BLK",
        "USE C:A.BLK",
        "150 CREATE-BLOCKS BIG.BLK",
        "USE A.BLK 1 LOAD",
        "2 CREATE-BLOCKS BIG.BLK 8 9 * .",
        "USE B.BLK LOCK-FILE USE B.BLK 0 BLOCK DROP UPDATE FLUSH",
        "EMPTY-BUFFERS USE A.BLK LOCK-DRIVE 0 BLOCK DROP UPDATE SAVE-BUFFERS",
        "EMPTY-BUFFERS 1 CREATE-BLOCKS C.BLK",
    ];
    let transcript = session(&folder, &lines);
    for part in [
        "?.BLK ? no such file",
        "C:A.BLK ? no such drive",
        "BIG.BLK ? block write failed",
        "42  ok",
        "72  ok",
        "FLUSH ? read only",
        "SAVE-BUFFERS ? read only",
        "C.BLK ? read only",
    ] {
        has(&transcript, part);
    }
}

#[test]
#[ignore = "needs the Python package cpm80"]
fn output_is_held_and_broken_off() {
    let lines = ["k", ": STARS BEGIN 42 EMIT AGAIN ;", "STARS", "\x03", "STARS", "\x13", "\x03", "6 7 * ."];
    let transcript = session(&Folder::new(), &lines);
    assert_eq!(transcript.matches("*\nSTARS ? interrupted").count(), 2, "{transcript}");
    has(&transcript, "42  ok");
}

#[test]
#[ignore = "needs the Python package cpm80"]
fn file_access_works() {
    let folder = file_access::folder();
    folder.forthmeta("build --target 8080 file-access.fs tester.fs -o K.COM", "").ok();
    let transcript = type_at_cpm(&folder, &[&["k"], &file_access::SCRIPT[..]].concat());
    assert!(!transcript.contains(" ? "), "{transcript}");
    verdict(&transcript);
    assert!(folder.read("A.TXT").starts_with(b"first\r\nsecond\r\n\x1a"));
}

//! Whole programs in screens, in fig-FORTH and in Forth-83. `tests/libraries/` has the words one by one.

use std::fs;

use crate::support::{Folder, TARGETS, blocks, has, repository};

/// Each dialect, and what `MAIN` of its program in `tests/dialects/` prints.
const PROGRAMS: [(&str, &str); 2] = [("fig", "ROMAN 6 XLIX XXXIV XIX 25 "), ("forth83", "4;3;2;1;-4;")];

fn with_program(dialect: &str) -> Folder {
    let listing = fs::read(repository(&format!("tests/dialects/{dialect}.txt"))).unwrap();
    Folder::new().with("program.txt", listing)
}

#[test]
fn a_program_loads_at_the_prompt() {
    for (dialect, printed) in PROGRAMS {
        let folder = with_program(dialect);
        folder.forthmeta("screens pack program.txt -o program.blk", "").ok();
        for target in TARGETS {
            let arguments = format!("run --target {target} {dialect}.fs --blocks program.blk");
            has(&folder.forthmeta(&arguments, "1 LOAD\nMAIN\n").ok(), &format!("{printed} ok"));
        }
    }
}

#[test]
fn a_program_is_built_in_every_mode() {
    let modes = ["", "--entry MAIN", "--entry MAIN --opt speed", "--entry MAIN --rom 0:32K --ram 32K:16K"];
    for (dialect, printed) in PROGRAMS {
        let folder = with_program(dialect);
        for (target, mode) in TARGETS.iter().flat_map(|target| modes.map(|mode| (target, mode))) {
            let arguments = format!("run --target {target} {dialect}.fs program.txt {mode}");
            has(&folder.forthmeta(&arguments, "MAIN\n").ok(), printed);
        }
    }
}

/// What `MAIN` prints in `tests/dialects/DIALECT-words.fs`, apart from spacing.
const WORDS: [(&str, &[&str]); 2] = [
    (
        "fig",
        &[
            "1 0 1 1 1 0 1 1 1",
            "-3 -1 1 -3 -5 -5 -1 -5 -3 4 3 9 9 8 14 6 0 4 4",
            "-90000 -12857 -1 12857 1 33333 1 5 -3 -3125",
            "AB AA8 301 4",
            "0 1 2 5 3 2 1 0 1 1 0 3 6",
            "-0.5 7 9 FF 32 64 1024 1",
            "-12.50 -1250 2 1 10 0 46 12 4 3 0",
            "8 2 1 -1 -3 5 1",
            "120 42 5 4 6 -6 77 ab abc 1",
            "1 3 2 9 3 1",
            "9 9 1 1 55 5 dup 1",
        ],
    ),
    (
        "forth83",
        &[
            "-1 -6 -1 -1 -1 0 -1 0",
            "-4 1 -4 -1 3 2 -6 -6 3 -4 7 3 1 1 3 2 12857 1 6",
            "34999 1 3 2 -1 0 -1 -1 -5 1250",
            "-1 0 AAA 301 0 7",
            "0 1 2 2 1 0 0 1 3 5 3 6",
            "-1212 7 7 12 10 05",
            "-1250 2 -1 -1250 46 12 -1 1",
            "8 2 1 -1 6 -3 5 5",
            "13 120 42 5 4 6 -6 77 ab abc 1",
            "1 3 2 9 2 0",
            "55 5 BOTH -1",
        ],
    ),
];

#[test]
fn the_words_do_the_same_at_the_prompt_at_build_time_and_in_an_image() {
    for (dialect, lines) in WORDS {
        let source = fs::read_to_string(repository(&format!("tests/dialects/{dialect}-words.fs"))).unwrap();
        let (source, expected) = (source + "MAIN\n", lines.join(" "));
        let folder = Folder::new().with("words.fs", source.as_str());
        for target in TARGETS {
            // A build runs MAIN once, and so does the machine.
            for (options, input, runs) in [
                ("", source.as_str(), 1),
                ("words.fs --opt speed", "MAIN\n", 2),
                ("words.fs --entry MAIN --rom 0:32K --ram 32K:16K", "", 2),
            ] {
                let printed =
                    folder.forthmeta(&format!("run --target {target} {dialect}.fs {options}"), input).ok();
                let words = printed.split_whitespace().collect::<Vec<_>>().join(" ");
                assert_eq!(words.matches(&expected).count(), runs, "{dialect} {target} {options}: {printed}");
            }
        }
    }
}

#[test]
fn f83_loads_from_another_file_and_comes_back() {
    let folder = Folder::new()
        .with("MAIN.BLK", blocks(&["", "FROM PART.BLK OK  2 LOAD", "C . CAPACITY . FILE?", ""]))
        .with("PART.BLK", blocks(&["", "2 LOAD  : C B 1+ ;", ": B 6 ;"]));
    has(&folder.forthmeta("build --target pdp11 forth83.fs MAIN.BLK", "").ok(), "7 4 ");
    for board in ["8080 --board cpm", "pdp11 --board rt11"] {
        let arguments = format!("run --target {board} forth83.fs --file MAIN.BLK --file PART.BLK");
        has(&folder.forthmeta(&arguments, "OPEN MAIN.BLK OK\n").ok(), "7 4 MAIN.BLK ok");
    }
    let endless = folder.forthmeta("run --target 8080 forth83.fs --blocks MAIN.BLK", "CAPACITY .\n").ok();
    has(&endless, "3  ok");
}

#[test]
fn f83s_editor_may_rename_a_buffer() {
    let folder = Folder::new().with("a.blk", blocks(&["", "6 7 * .", ""]));
    let input = "1 BLOCK DROP >UPDATE ?  FILE @ 2 1 BUFFER# 2! UPDATE >UPDATE ?  FLUSH 2 LOAD\n";
    has(&folder.forthmeta("run --target 8080 forth83.fs --blocks a.blk", input).ok(), "0 -1 42  ok");
    assert!(folder.read("a.blk") == blocks(&["", "6 7 * .", "6 7 * ."]));
}

#[test]
fn a_thread_goes_native_unless_an_address_in_it_is_kept() {
    let source = ": TIDY 0 9 0 DO I 3 < IF I + THEN LOOP . ;  CREATE SLOT 0 ,\n\
                  : PATCHED [ HERE CELL+ SLOT ! ] 1234 ;  : MAIN 77 SLOT @ ! TIDY PATCHED . ;";
    for (dialect, _) in PROGRAMS {
        let folder = Folder::new().with("a.fs", source);
        let options = format!("--target pdp11 {dialect}.fs a.fs --opt speed");
        has(&folder.forthmeta(&format!("run {options}"), "MAIN\n").ok(), "3 77  ok");
        folder.forthmeta(&format!("build {options} --map map"), "").ok();
        let map = folder.text("map");
        let is_native =
            |name| map.lines().any(|line| line.split_whitespace().skip(2).take(2).eq(["native", name]));
        assert_eq!((is_native("TIDY"), is_native("PATCHED")), (true, false), "{map}");
    }
}

#[test]
fn figs_editor_may_rename_a_buffer() {
    let folder = Folder::new().with("a.blk", blocks(&["", "6 7 * .", "", ""]));
    let input = ": COPY SWAP BLOCK 1 CELLS - ! UPDATE ;  1 2 COPY 2 LOAD\n\
                 0 3 (LINE) 49 FILL UPDATE EMPTY-BUFFERS FLUSH 0 2 .LINE\n";
    let transcript = folder.forthmeta("run --target 8080 fig.fs --blocks a.blk", input).ok();
    has(&transcript, "42  ok");
    has(&transcript, ".LINE 6 7 * . ok");
    assert!(folder.read("a.blk") == blocks(&["", "6 7 * .", "6 7 * .", ""]));
}

#[test]
fn a_screen_may_set_blk_and_ask_for_a_line_while_it_is_built() {
    let screens =
        ["", ": ON-TO BLK ! 0 >IN ! ;  : ASK QUERY BL WORD NUMBER D. ;  3 ON-TO", "11 .", "22 . ASK 33 ."];
    let folder = Folder::new().with("a.blk", blocks(&screens));
    let printed = folder.forthmeta("build --target pdp11 forth83.fs a.blk", "4,400\n").ok();
    assert!(printed.starts_with("22 4400 ") && !printed.starts_with("22 4400 33"), "{printed}");
}

#[test]
fn f83s_words_reach_the_files_of_cpm() {
    let folder = Folder::new().with("IN.TXT", [b'x'; 256]);
    let input = "DOS ALSO  CREATE FROM B/FCB ALLOT  CREATE TO B/FCB ALLOT  FROM !FCB a:in.txt  TO !FCB OUT.TXT\n\
                 FROM 15 BDOS DOS-ERR? .  FROM FILE-SIZE .  TO MAKE-FILE\n\
                 PAD SET-DMA FROM READ TO WRITE TO CLOSE\n";
    let arguments = "run --target 8080 --board cpm forth83.fs --file IN.TXT --file OUT.TXT";
    has(&folder.forthmeta(arguments, input).ok(), "0 2  ok");
    assert_eq!(folder.read("OUT.TXT"), [b'x'; 128]);
}

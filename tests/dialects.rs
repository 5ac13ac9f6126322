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

#[test]
fn a_thread_goes_native_unless_an_address_in_it_is_kept() {
    let source = ": TIDY 0 9 0 DO I 3 < IF I + THEN LOOP ;  CREATE SLOT 0 ,\n\
                  : PATCHED [ HERE CELL+ SLOT ! ] 1234 ;  : MAIN 77 SLOT @ ! TIDY . PATCHED . ;";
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

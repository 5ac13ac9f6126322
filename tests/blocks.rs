//! Block storage on the target.

use crate::support::{BOARDS, Folder, blocks, has};

const SCREENS: &[&str] =
    &["", "\\ title\n: SQ DUP * ; -->", "BLK ? 3 LOAD BLK ? ;S 9 .", "4 BLOCK DROP 5 BLOCK DROP 7 SQ ."];

#[test]
fn every_board_loads_and_writes_blocks() {
    let input = "1 LOAD\n2 LIST SCR ?\n: ALL 4 BUFFER 1024 0 DO I 255 AND OVER I + C! LOOP DROP UPDATE ; ALL\n\
                 0 BLOCK 1024 65 FILL UPDATE EMPTY-BUFFERS ALL FLUSH 4 BLOCK 200 + C@ .\n\
                 1 BLOCK 2 BLOCK 1 BLOCK 3 BLOCK ROT = . = .\n";
    let every_byte: Vec<u8> = (0..=255).cycle().take(1024).collect();
    for board in BOARDS.iter().chain(&["pdp11 rk05.fs", "8080 --opt speed"]) {
        let original = blocks(&[SCREENS, &["", ""]].concat());
        let folder = Folder::new().with("a.blk", &original);
        let transcript = folder.forthmeta(&format!("run --target {board} --blocks a.blk"), input).ok();
        for part in ["2 49 2  ok", "  0 BLK ? 3 LOAD", "\n2  ok", "200  ok\n1 BLOCK", "-1 -1  ok"] {
            has(&transcript, part);
        }
        assert!(
            folder.read("a.blk") == [&original[..4096], &every_byte, &original[5120..]].concat(),
            "{board}"
        );
    }
}

#[test]
fn a_failed_write_keeps_the_change() {
    for board in BOARDS {
        let input = "1 BUFFER 65 SWAP C! UPDATE SAVE-BUFFERS\n1 BLOCK C@ .\nFLUSH\n";
        let transcript = Folder::new().forthmeta(&format!("run --target {board}"), input).ok();
        for part in ["SAVE-BUFFERS ? ", "65  ok", "FLUSH ? "] {
            has(&transcript, part);
        }
    }
}

#[test]
fn systems_with_files_open_only_those_that_were_given() {
    for board in ["pdp11 --board rt11", "8080 --board cpm", "pdp10 --board its", "pdp10 --board tops10"] {
        let folder = Folder::new()
            .with("a.fs", ": A\r\n  5 ;\r\nINCLUDE B.FS\r\nA B + .")
            .with("b.fs", "( two\nlines ) 6 CONSTANT B\n")
            .with("secret.fs", "1 .");
        let input = "INCLUDE A.FS\nINCLUDE SECRET.FS\n3 CREATE-BLOCKS NEW.BLK 2 BLOCK 66 SWAP C! UPDATE FLUSH\n\
                     1 CREATE-BLOCKS OTHER.BLK\nUSE NEW.BLK 2 BLOCK C@ .\n";
        let arguments = format!("run --target {board} --file a.fs --file b.fs --file new.blk");
        let transcript = folder.forthmeta(&arguments, input).ok();
        for part in ["11  ok", "SECRET.FS ? no such file", "OTHER.BLK ? ", "66  ok"] {
            has(&transcript, part);
        }
        assert!(folder.read("new.blk") == blocks(&["", "", "B"]) && !folder.path("other.blk").exists());
    }
}

#[test]
fn cpm_takes_the_block_file_from_its_command() {
    let folder = Folder::new().with("mine.blk", blocks(&["", "77 ."]));
    let arguments = "run --target 8080 --board cpm --file mine.blk --arguments MINE.BLK";
    has(&folder.forthmeta(arguments, "1 LOAD\n").ok(), "77  ok");
}

#[test]
fn a_transfer_that_is_broken_off_leaves_no_half_block() {
    let (old, new) = (blocks(&["", "old"]), [blocks(&[""]), vec![b'A'; 1024]].concat());
    let is_written = |steps: u32| {
        let source = ": MAIN 1 BUFFER 1024 65 FILL UPDATE FLUSH ;";
        let folder = Folder::new().with("a.fs", source).with("a.blk", &old);
        folder.forthmeta(
            &format!("run --target pdp11 --entry MAIN a.fs --blocks a.blk --max-steps {steps}"),
            "",
        );
        assert!([&old, &new].contains(&&folder.read("a.blk")), "after {steps} steps");
        folder.read("a.blk") == new
    };
    let outcomes: Vec<bool> = (1..12).map(|part| is_written(part * 25_000)).collect();
    assert!(!outcomes[1] && outcomes[10], "{outcomes:?}");
}

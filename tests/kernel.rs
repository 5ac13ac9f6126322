//! The stock kernels.

use forthmeta::Builder;
use forthmeta_image::Format;

use crate::support::{BOARDS, Folder, TARGETS, has};

#[test]
fn the_main_job() {
    for target in TARGETS {
        let folder = Folder::new();
        folder.forthmeta(&format!("build --target {target} kernel.fs"), "").ok();
        let image = std::fs::read_dir(folder.path("")).unwrap().next().unwrap().unwrap().file_name();
        let answer =
            folder.forthmeta(&format!("run --target {target} {}", image.display()), "6 7 * .\n").ok();
        assert_eq!(answer, "\nforthmeta\n6 7 * . 42  ok\n");
    }
}

#[test]
fn the_same_source_gives_the_same_bytes() {
    for board in BOARDS {
        let folder = Folder::new();
        folder.forthmeta("sources copy", "").ok();
        let images = ["", "kernel.fs", "copy/kernel.fs"].map(|source| {
            folder.forthmeta(&format!("build --target {board} --opt speed -o k.elf {source}"), "").ok();
            folder.read("k.elf")
        });
        assert!(images[0] == images[1] && images[0] == images[2], "{board}");
    }
}

#[test]
fn sizes_are_within_their_limits() {
    let (pdp11, i8080) = (|| Builder::new("pdp11"), || Builder::new("8080"));
    for (builder, limit) in [
        (pdp11(), 14 << 10),
        (pdp11().board("rt11"), 14 << 10),
        (pdp11().file("kernel-core.fs"), 6 << 10),
        (pdp11().source("hello.fs", ": MAIN .\" Hello, world\" CR ;").entry("MAIN"), 256),
        (i8080(), 15 << 10),
        (i8080().board("cpm"), 15 << 10),
        (i8080().file("kernel-core.fs"), 7 << 10),
    ] {
        // Unlike the summary, an ELF file counts the vectors too.
        let built = builder.format("elf").build().unwrap();
        let (_, format) = Format::recognize(built.bytes()).unwrap();
        let size = format.read(built.bytes(), 0).unwrap().size();
        assert!(size <= limit, "{built:?}: {size}");
    }
}

#[test]
fn the_core_kernel_is_usable_in_4k_words() {
    let input = ": FIB DUP 2 < IF EXIT THEN DUP 1- RECURSE SWAP 2 - RECURSE + ;\n20 FIB .\n";
    has(&Folder::new().forthmeta("run --target pdp11 --memory 8K kernel-core.fs", input).ok(), "6765  ok");
}

const TYPING: &str = "1 2\t+ .\r\n: sq dup *\r;\n12 SQ .S\nDROP DROP\nnonesuch 1\n: A IF ;\nA\nI\n\
    12\x7f3 .\nrubbish\x154 .\n1 0 /\n: B TRUE ABORT\" no tea\" ; B\n: F BEGIN 1000 ALLOT AGAIN ; MARKER M F\n\
    M FORGET DUP\nS\" abc\" TYPE ORDER\nBYE\n1 .\n";

#[test]
fn every_board_has_the_same_console() {
    let transcript = |board| Folder::new().forthmeta(&format!("run --target {board}"), TYPING).ok();
    let first = transcript(BOARDS[0]);
    BOARDS.iter().for_each(|board| assert_eq!(transcript(board), first, "{board}"));
    insta::assert_snapshot!(first.replace('\x08', "<"));
}

#[test]
fn a_trap_gives_a_message_and_the_prompt() {
    let input = "1 @\n$E000 @\nHERE 7 , EXECUTE\n1 .\n";
    insta::assert_snapshot!(Folder::new().forthmeta("run --target pdp11 --cpu 11/40", input).ok());
}

#[test]
fn the_default_image_runs_on_later_models_and_not_the_other_way_round() {
    let folder = Folder::new().with("a.fs", ": MAIN KEY DUP * . ;");
    folder.forthmeta("build --target pdp11 --entry MAIN a.fs", "").ok();
    for cpu in ["11/03+eis", "11/23", "11/40", "11/73"] {
        assert_eq!(folder.forthmeta(&format!("run --target pdp11 --cpu {cpu} a.lda"), "A").ok(), "4225 ");
    }
    folder.forthmeta("build --target pdp11 --cpu 11/40 --entry MAIN a.fs", "").ok();
    folder.forthmeta("run --target pdp11 a.lda", "A").fails(1);
}

#[test]
fn one_pdp10_tape_boots_both_processors() {
    let folder = Folder::new();
    folder.forthmeta("build --target pdp10 -o k.rim", "").ok();
    for cpu in ["ks10", "ka10"] {
        let outcome = folder.forthmeta(&format!("run --target pdp10 --cpu {cpu} k.rim"), "-1 U.\n");
        has(&outcome.ok(), "68719476735  ok");
    }
}

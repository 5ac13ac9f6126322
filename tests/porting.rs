//! Boards and targets of the user's own.

use forthmeta::{Builder, Opt};
use forthmeta_image::{Format, TARGETS};

use crate::support::{Folder, has};

const ANSWER: &str = ": MAIN 6 7 * . ;";

fn built_in(path: &str) -> String {
    let (_, text) = forthmeta_targets::FILES.iter().find(|(known, _)| *known == path).unwrap();
    String::from_utf8_lossy(text).into()
}

#[track_caller]
fn edited(path: &str, changes: &[(&str, &str)]) -> String {
    changes.iter().fold(built_in(path), |text, (old, new)| {
        has(&text, old);
        text.replace(old, new)
    })
}

fn second_line() -> String {
    let moves = [("177560", "176500"), ("177562", "176502"), ("177564", "176504"), ("177566", "176506")];
    edited("pdp11/bare.fs", &moves)
}

#[test]
fn a_moved_console_serves_every_command() {
    let folder = Folder::new()
        .with("mine/pdp11/lab.fs", second_line())
        .with("a.fs", ANSWER)
        .with("t.fs", "T{ 6 7 * -> 42 }T");
    let run = |command: &str, input| {
        folder.forthmeta(&format!("{command} --target pdp11 -I mine --board lab"), input)
    };
    let prompt = run("run", "6 7 * .\n$FF70 @\n").ok();
    has(&prompt, "42  ok");
    has(&prompt, "@ ? bus error");
    has(&run("test t.fs", "").ok(), "1 passed");
    has(&run("debug a.fs --entry MAIN", "continue\n").ok(), "42 ");
    run("build a.fs --entry MAIN", "").ok();
    assert_eq!(run("run a.lda", "").ok(), "42 ");
    has(&folder.forthmeta("run --target pdp11 a.lda", "").fails(1), "176504");
}

#[test]
fn the_other_consoles_move_too() {
    let usart = [
        ("$10 EQU", "1 EQU"),
        ("$11 EQU", "0 EQU"),
        ("1 EQU RECEIVED", "2 EQU RECEIVED"),
        ("2 EQU MAY", "1 EQU MAY"),
    ];
    for (target, cpu, source) in [
        ("8080", "8080", edited("8080/altair.fs", &usart)),
        ("pdp10", "ka10", edited("pdp10/bare.fs", &[("120 EQU TTY", "124 EQU TTY")])),
    ] {
        let builder =
            Builder::new(target).cpu(cpu).board("lab").includable(format!("{target}/lab.fs"), source);
        has(&builder.build().unwrap().run_within("6 7 * .\n", 1_000_000).unwrap().output, "42  ok");
    }
}

#[test]
fn a_copy_of_any_board_is_like_its_original() {
    for (target, board) in
        TARGETS.iter().flat_map(|target| target.boards.iter().map(|board| (target.name, board.name)))
    {
        let copy = built_in(&format!("{target}/{board}.fs")) + "\n\\ Edited.\n[BOARD] lab .\n";
        let own =
            Builder::new(target).board("lab").includable(format!("{target}/lab.fs"), copy).build().unwrap();
        assert!(
            own.bytes() == Builder::new(target).board(board).build().unwrap().bytes(),
            "{target} {board}"
        );
        assert_eq!(own.output(), "-1 ");
        has(&own.run("6 7 * .\n").unwrap().output, "42  ok");
    }
}

#[test]
fn a_board_may_say_what_it_is_like() {
    let lab = |source: &str| Builder::new("8080").board("lab").includable("8080/lab.fs", source).build();
    assert_eq!(lab("\\ Like: cpm\nS\" cpm.fs\" INCLUDED").unwrap().format(), "com");
    has(
        &lab("\n\\ Like: mpm").unwrap_err().to_string(),
        "8080/lab.fs:2:1: error: there is no built-in 8080 board mpm",
    );
}

/// A copy of a built-in target, as the target `mine`.
fn own_target(original: &str) -> Builder {
    let files = forthmeta_targets::FILES.iter();
    let copies = files.filter_map(|(path, text)| Some((path.strip_prefix(original)?, text)));
    let builder = copies
        .fold(Builder::new("mine"), |builder, (rest, text)| builder.includable(format!("mine{rest}"), text));
    builder.source("a.fs", ANSWER).entry("MAIN")
}

#[test]
fn an_own_target_is_written_with_its_word_size() {
    for (original, format) in [("pdp11", "bin"), ("pdp11", "hex"), ("pdp11", "lda"), ("pdp10", "sav")] {
        let stock =
            Builder::new(original).source("a.fs", ANSWER).entry("MAIN").format(format).build().unwrap();
        let own = own_target(original).cpu(if original == "pdp11" { "11/03" } else { "ks10" }).format(format);
        assert!(own.build().unwrap().bytes() == stock.bytes(), "{original} {format}");
    }
    let raw = own_target("pdp10").build().unwrap();
    let words: Vec<u64> = raw.bytes().as_chunks().0.iter().map(|&bytes| u64::from_le_bytes(bytes)).collect();
    let saved = Format::Pdp10Sav.read(own_target("pdp10").format("sav").build().unwrap().bytes(), 0).unwrap();
    assert_eq!(words, saved.segments[0].units);
    let listing = raw.listing();
    has(&listing, "There is no disassembler");
    has(&listing, "  261740 000016\n");
    has(&listing, "(LIT)\n");
}

#[test]
fn an_own_target_refuses_what_it_cannot_do() {
    let mine = || own_target("pdp10");
    for (error, reason) in [
        (mine().opt(Opt::Speed).build().unwrap_err(), "there is no code generator for the target mine"),
        (mine().format("hex").build().unwrap_err(), "cannot hold the 36-bit units"),
        (mine().format("elf").build().unwrap_err(), "tied to a built-in processor"),
        (mine().build().unwrap().run("").unwrap_err(), "there is no emulator for the target mine"),
    ] {
        has(&error.to_string(), reason);
    }
}

#[test]
fn the_pdp11_has_intel_hex() {
    let folder = Folder::new().with("a.fs", ANSWER);
    let memory = "--rom 0o140000:8K --ram 0:8K";
    for name in ["a.hex", "a.bin"] {
        folder.forthmeta(&format!("build --target pdp11 a.fs --entry MAIN {memory} -o {name}"), "").ok();
    }
    let text = folder.text("a.hex");
    assert!(text.starts_with(":10C00000") && text.ends_with(":00000001FF\r\n"), "{text}");
    assert_eq!(
        Format::Bin.write(&Format::Hex.read(text.as_bytes(), 0).unwrap()).unwrap(),
        folder.read("a.bin")
    );
    assert_eq!(folder.forthmeta(&format!("run --target pdp11 {memory} a.hex"), "").ok(), "42 ");
    has(&folder.forthmeta("inspect a.hex", "").ok(), "target     pdp11");
    has(&folder.forthmeta("run --target 8080 a.hex", "").fails(1), "a.hex is for the pdp11");
}

#[test]
fn another_targets_extension_gets_a_warning() {
    let folder = Folder::new().with("a.fs", ANSWER);
    let said =
        |name| folder.forthmeta(&format!("build --target pdp11 a.fs --entry MAIN -o {name}"), "").fails(0);
    has(&said("a.com"), "warning: com is a format of the 8080, so a.com is written as lda");
    assert!(!said("a.ptap").contains("warning") && !said("a.lda").contains("warning"));
}

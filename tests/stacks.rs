//! The stacks on every board and under every command. `cases/stacks.fs` has the kinds of fault.

use forthmeta::Builder;
use forthmeta_image::TARGETS;

use crate::support::{Folder, has};

const DOWN: &str = ": DOWN DUP IF 1- RECURSE 1+ THEN ;\n";

fn boards() -> impl Iterator<Item = (&'static str, &'static str)> {
    TARGETS.iter().flat_map(|target| target.boards.iter().map(|board| (target.name, board.name)))
}

#[test]
fn every_board_takes_the_sizes() {
    for (target, board) in boards() {
        let builder = Builder::new(target).board(board).source("a.fs", DOWN).stack(16).return_stack(1000);
        let built = builder.build().unwrap();
        has(&built.run("990 DOWN .\n").unwrap().output, "990  ok");
        has(&built.run("1100 DOWN .\n").unwrap_err().to_string(), "return stack overflow");
    }
}

#[test]
fn the_usual_size_is_what_environment_says() {
    for (target, board) in boards() {
        let main = ": MAIN S\" RETURN-STACK-CELLS\" ENVIRONMENT? DROP DUP . KEY '0' - 10 * 5 - + DOWN DROP ;";
        let builder = Builder::new(target).board(board).source("a.fs", DOWN).source("b.fs", main);
        let built = builder.entry("MAIN").build().unwrap();
        let cells = built.run("0").unwrap().output;
        has(&built.run("1").unwrap_err().to_string(), &format!("it holds {cells}cells"));
    }
}

#[test]
fn an_image_is_watched_too() {
    let folder = Folder::new().with("a.fs", format!("{DOWN}: MAIN KEY 20 * DOWN . ;"));
    for (target, board) in boards() {
        let machine = format!("--target {target} --board {board}");
        folder.forthmeta(&format!("build {machine} a.fs --entry MAIN --return-stack 1000 -o a.elf"), "").ok();
        assert_eq!(folder.forthmeta("run a.elf", "0").ok(), "960 ");
        has(&folder.forthmeta("run a.elf", "z").fails(1), "return stack overflow");
        folder.forthmeta(&format!("build {machine} -o k.elf"), "").ok();
        has(&folder.forthmeta("run k.elf", "DROP\nSWAP\n1 .\n").ok(), "1 . 1  ok");
        has(&folder.forthmeta("run k.elf", ": F BEGIN 1 AGAIN ; F\n").fails(1), "data stack overflow");
    }
}

#[test]
fn tests_and_the_debugger_stop_too() {
    let folder = Folder::new()
        .with("a.fs", format!("{DOWN}: MAIN 9000 DOWN . ;"))
        .with("t.fs", "T{ 9000 DOWN -> 9000 }T\nT{ 9 DOWN -> 9 }T");
    let tested = folder.forthmeta("test --target all a.fs t.fs", "");
    let debugged = folder.forthmeta("debug --target pdp11 a.fs --entry MAIN", "continue\n");
    has(&tested.stdout, "6 tests, 3 passed, 3 failed");
    has(&debugged.stdout, "called from MAIN at a.fs:2");
    for outcome in [tested, debugged] {
        has(&outcome.stdout, "return stack overflow");
        has(&outcome.stdout, "called from DOWN at a.fs:1");
        outcome.fails(1);
    }
}

#[test]
fn sizes_that_cannot_be_had_are_refused() {
    let own_start = "NEW-KERNEL LABEL START HALT, END-CODE START STARTS-AT";
    for (builder, reason) in [
        (Builder::new("pdp11").stack(4), "--stack must be at least 16"),
        (Builder::new("pdp11").entry("MAIN").return_stack(0), "--return-stack must be at least 1"),
        (Builder::new("8080").stack(32768), "the stacks would take 65536 bytes"),
        (Builder::new("pdp11").stack(25000), "error"),
        (Builder::new("pdp11").stack(100).source("a.fs", own_start), "it cannot take --stack"),
    ] {
        has(&builder.build().unwrap_err().to_string(), reason);
    }
}

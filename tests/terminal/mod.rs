//! `run`, `term` and `debug`, as a person at a terminal uses them.

mod screen;

use screen::Screen;

use crate::support::{BOARDS, Folder, blocks, has};

const UP: &str = "\x1b[A";
const DOWN: &str = "\x1b[B";
const RIGHT: &str = "\x1b[C";
const LEFT: &str = "\x1b[D";
const HOME: &str = "\x1b[H";
const DELETE: &str = "\x1b[3~";
const CONTROL_C: &str = "\x03";
const LEAVE: &str = "\x1d";

const RUN: &str = "run --target pdp11";
/// The emulated line holds one character and overruns, as a real one does.
const LINE: &str = "load --port emu --baud 38400 kernel.lda --term";

fn at_prompt(folder: &Folder, arguments: &str) -> Screen {
    let mut screen = Screen::start(folder, arguments);
    screen.expect("forthmeta\r\n");
    screen
}

fn with_kernel(sources: &str) -> Folder {
    let folder = Folder::new();
    folder.forthmeta(&format!("build --target pdp11 -o kernel.lda {sources}"), "").ok();
    folder
}

#[test]
fn pasted_lines_arrive_whole() {
    let definitions = (1..=30).map(|n| format!(": W{n} ( n1 -- n2 )\t{n} + ;\r\n"));
    let calls: String = (1..=30).map(|n| format!("W{n} ")).collect();
    // It is silent for longer than an echo is waited for.
    let slow = ": SLOW 8 0 DO 30000 0 DO LOOP LOOP ;\rSLOW 1 LOAD\r";
    let text = format!("{}{slow}ZERO {calls}.\r", definitions.collect::<String>());
    let folder = with_kernel("").with("a.blk", blocks(&["", "0 CONSTANT ZERO"]));
    for arguments in [RUN, LINE] {
        let transcript =
            at_prompt(&folder, &format!("{arguments} --blocks a.blk")).press(&text).expect(". 465  ok");
        assert_eq!(transcript.matches(" ok\r\n").count(), 32, "{transcript}");
    }
}

#[test]
fn the_prompt_has_editing_and_history() {
    let folder = with_kernel("");
    for arguments in [RUN, LINE, "run --target 8080 --board cpm", "run --target pdp10"] {
        let mut screen = at_prompt(&folder, arguments);
        for (keys, line) in [
            ("6 7 * .".to_owned(), "6 7 * . 42  ok"),
            (UP.into(), "6 7 * . 42  ok"),
            (format!("{UP}{HOME}{DELETE}8"), "8 7 * . 56  ok"),
            (format!("1 2 .{LEFT}{LEFT}{LEFT}0{RIGHT} +"), "1 02 + . 3  ok"),
            (format!("5 .{UP}{UP}{DOWN}{DOWN}"), "5 . 5  ok"),
            ("7 *\x12".into(), "8 7 * . 56  ok"),
            ("9 WRONG\x17.".into(), "9 . 9  ok"),
            (format!("WRONG{CONTROL_C}12\x7f ."), " . 1  ok"),
            (format!("DUPP\r{UP}\x7f\x013 \x05 + ."), "3 DUP + . 6  ok"),
        ] {
            screen.press(&(keys + "\r")).expect(line);
        }
        assert_eq!(screen.press(LEAVE).status(), Some(0));
    }
}

#[test]
fn programs_get_single_keys() {
    let folder = with_kernel("fedit.fs");
    for arguments in ["run --target pdp11 fedit.fs", LINE] {
        folder.write("a.blk", blocks(&["", "abc"]));
        let mut screen = at_prompt(&folder, &format!("{arguments} --blocks a.blk"));
        screen.press("KEY . KEY . KEY .\r").expect("KEY . KEY . KEY . ");
        screen.press(UP).expect("27 91 65  ok");
        screen.press("1 1 FEDIT\r").expect("\x1b[24;1H");
        screen.press(&format!("{RIGHT}X{DOWN}YZ")).expect("Z");
        screen.press("\x1b").expect(" ok");
        assert!(folder.read("a.blk") == blocks(&["", "aXc\n  YZ"]), "{arguments}");
    }
}

/// Gives what was said about the interrupt.
fn interrupt(screen: &mut Screen, line: &str) -> String {
    screen.press(&format!("{line}\r")).expect("GO");
    screen.press(CONTROL_C).expect("? aborted\r\n")
}

#[test]
fn control_c_keeps_the_dictionary() {
    let folder = Folder::new().with("a.fs", ": BUILT 71 EMIT 79 EMIT\n  BEGIN AGAIN ;");
    let options =
        ["pdp11 --rom 0:24K --ram 24K:16K", "pdp11 --opt speed", "8080 --opt speed", "pdp10 --opt speed"];
    for board in BOARDS.iter().chain(&options) {
        let mut screen = at_prompt(&folder, &format!("run --target {board} a.fs"));
        screen.press(": SPIN 71 EMIT 79 EMIT BEGIN AGAIN ;  : OUTER SPIN ;  : KEPT 42 ;\r");
        has(&interrupt(&mut screen, "1 2 OUTER"), "interrupted in SPIN\r\n  called from OUTER\r\n");
        has(&interrupt(&mut screen, "BUILT"), "interrupted in BUILT at a.fs:");
        screen.press("KEPT . DEPTH .\r").expect("42 0  ok");
    }
}

#[test]
fn control_c_works_on_an_image_and_through_odt() {
    let folder = with_kernel("");
    folder.forthmeta("build --target 8080 -o kernel.hex", "").ok();
    folder.forthmeta("build --target pdp10 -o kernel.sav", "").ok();
    folder.forthmeta("build --target pdp11 --heads short -o short.lda", "").ok();
    for (arguments, place) in [
        ("run kernel.lda", "in SPIN"),
        ("run kernel.hex", "in SPIN"),
        ("run kernel.sav", "in SPIN"),
        ("run short.lda", "in the code at"),
        (LINE, "in or after SPIN: PC "),
    ] {
        let mut screen = at_prompt(&folder, arguments);
        screen.press(": SPIN 71 EMIT 79 EMIT BEGIN AGAIN ;  : KEPT 42 ;\r");
        has(&interrupt(&mut screen, "SPIN"), place);
        screen.press("KEPT .\r").expect("42  ok");
    }
}

#[test]
fn control_c_ends_a_wait_for_a_key() {
    let mut screen = at_prompt(&Folder::new(), "run --target 8080 --board cpm");
    screen.press("KEY\r").expect("KEY ");
    has(&screen.press(CONTROL_C).expect("KEY ? aborted\r\n"), "interrupted in ");
    screen.press("6 7 * .\r").expect("42  ok");
}

#[test]
fn a_program_that_catches_everything_is_stopped_too() {
    let source = ": SPIN .\" GO\" BEGIN AGAIN ;  : STUBBORN BEGIN ['] SPIN CATCH DROP AGAIN ;";
    let mut screen = at_prompt(&Folder::new().with("a.fs", source), &format!("{RUN} a.fs"));
    screen.press("STUBBORN\r");
    for _ in 0..3 {
        screen.expect("GO");
        screen.press(CONTROL_C);
    }
    screen.expect(" ok");
    screen.press("6 7 * .\r").expect("42  ok");
}

#[test]
fn a_turnkey_program_gets_control_c_if_it_reads_keys_and_else_ends() {
    let folder = Folder::new().with("a.fs", ": MAIN .\" GO\" KEY . BEGIN AGAIN ;");
    let mut screen = Screen::start(&folder, &format!("{RUN} a.fs --entry MAIN"));
    screen.expect("GO");
    screen.press(CONTROL_C).expect("3 ");
    has(&screen.press(CONTROL_C).expect("MAIN at a.fs:1"), "error: interrupted");
    assert_eq!(screen.status(), Some(1));
}

#[test]
fn the_debugger_has_editing_and_history() {
    let folder = Folder::new().with("a.fs", ": ONE ;  : TWO ;  : MAIN ONE TWO .\" GO\" BEGIN AGAIN ;");
    let mut screen = Screen::start(&folder, "debug --target pdp11 a.fs --entry MAIN");
    screen.expect("(debug) ");
    screen.press(&format!("reak ONE{HOME}b\r")).expect("1: breakpoint ONE\r\n(debug) ");
    screen.press(&format!("{UP}\x17TWO\r")).expect("2: breakpoint TWO\r\n(debug) ");
    screen.press("delete\rcontinue\r").expect("GO");
    screen.press(CONTROL_C).expect("interrupted");
    screen.expect("(debug) ");
    assert_eq!(screen.press("\x04").status(), Some(0));
}

//! Crash reports, traces, profiles, the debugger, maps and listings.

use crate::support::{Folder, TARGETS, has, without_built_in_lines};

const PROGRAM: &str =
    "VARIABLE TOTAL\n: SQ DUP * ;\n: ADD SQ TOTAL +! ;\n: MAIN 3 1 DO I ADD LOOP TOTAL ? ;\n";

fn folder() -> Folder {
    Folder::new().with("a.fs", PROGRAM)
}

#[test]
fn a_crash_is_told_in_forths_terms() {
    let folder = Folder::new()
        .with("odd.fs", ": PEEK @ 1+ ;\n: MAIN 7 1 PEEK . ;\n")
        .with("spin.fs", ": SPIN BEGIN AGAIN ;\n: MAIN 7 SPIN ;\n");
    insta::assert_snapshot!(folder.transcript(&[
        ("run --target pdp11 --cpu 11/40 --entry MAIN odd.fs", ""),
        ("run --target 8080 --entry MAIN spin.fs --max-steps 10000", ""),
        ("run --target pdp10 --entry MAIN spin.fs --max-steps 10000", ""),
    ]));
}

#[test]
fn a_trace_shows_words_with_the_stack() {
    let folder = Folder::new().with("a.fs", ": SQ DUP * ;\n: MAIN 3 SQ SQ DROP ;\n");
    let commands =
        ["pdp11", "8080", "pdp10"].map(|target| format!("run --target {target} --entry MAIN a.fs --trace"));
    insta::assert_snapshot!(folder.transcript(&commands.each_ref().map(|command| (command.as_str(), ""))));
}

#[test]
fn a_profile_accounts_for_every_instruction() {
    for target in TARGETS {
        let folder = folder();
        let outcome =
            folder.forthmeta(&format!("run --target {target} --entry MAIN a.fs --profile p --stats"), "");
        let profile = folder.text("p");
        has(&profile, "\nMAIN;ADD;SQ");
        let total: u64 =
            profile.lines().map(|line| line.rsplit(' ').next().unwrap().parse::<u64>().unwrap()).sum();
        has(&outcome.stderr, &format!("instructions: {total}\n"));
    }
}

#[test]
fn the_debugger_is_driven_from_a_pipe() {
    let commands = "break SQ\ncontinue\nwhere\nstack\nstep\nstepi\nregisters\nfinish\ndelete\nwatch TOTAL\n\
                    continue\nmemory TOTAL\ndelete\nbreak 3\ncontinue\ndisassemble ADD\nbrake\ndelete\ncontinue\n";
    insta::assert_snapshot!(folder().transcript(&[("debug --target pdp11 --entry MAIN a.fs", commands)]));
    for target in TARGETS {
        let outcome = folder().forthmeta(&format!("debug --target {target} --entry MAIN a.fs"), commands);
        ["a.fs:2", "a.fs:3", "TOTAL", "5 "].iter().for_each(|part| has(&outcome.stdout, part));
    }
}

#[test]
fn listings_show_threads_and_machine_code() {
    let source = format!("{PROGRAM}: BAIL R> DROP ;\n");
    for (target, opt) in TARGETS.iter().flat_map(|target| [(target, "size"), (target, "speed")]) {
        let folder = Folder::new().with("a.fs", &source);
        folder.forthmeta(&format!("build --target {target} --opt {opt} a.fs --listing l"), "").ok();
        let listing = folder.text("l");
        insta::assert_snapshot!(format!("listing_{target}_{opt}"), &listing[listing.find("a.fs").unwrap()..]);
    }
}

#[test]
fn the_map_says_why_a_word_was_kept() {
    let folder = Folder::new().with("a.fs", ": SPARE ;  : HI .\" Hi\" ;  : MAIN HI ;");
    folder.forthmeta("build --target pdp11 --entry MAIN a.fs --map m -o a.elf", "").ok();
    let map = without_built_in_lines(&folder.text("m"));
    insta::assert_snapshot!(map + &folder.forthmeta("inspect a.elf --disassemble", "").ok());
}

#[test]
fn the_usual_words_keep_no_caller_threaded() {
    let words = "2@ 2! COUNT MIN MAX WITHIN /STRING BOUNDS ABS MOD / */ M* UM* UM/MOD FM/MOD D+ D- M+ D< 2SWAP \
                 -ROT MOVE FILL ERASE CMOVE EMIT TYPE CR SPACES . U. KEY HERE";
    let source: String = words.split(' ').map(|word| format!(": USES-{word} {word} ;\n")).collect();
    for (target, opt) in TARGETS.iter().flat_map(|target| [(target, "size"), (target, "speed")]) {
        let folder = Folder::new().with("a.fs", format!("OPT-SPEED\n{source}"));
        folder.forthmeta(&format!("build --target {target} --opt {opt} a.fs --listing l"), "").ok();
        let listing = folder.text("l");
        let threaded: Vec<_> =
            words.split(' ').filter(|word| !listing.contains(&format!("USES-{word} (native)"))).collect();
        assert!(threaded.is_empty(), "{target} {opt}: {threaded:?}");
    }
}

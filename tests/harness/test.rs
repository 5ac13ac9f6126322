//! `forthmeta test`

use crate::support::{Folder, Outcome, TARGETS};

fn test(target: &str, options: &str, source: &str) -> Outcome {
    Folder::new().with("t.fs", source).forthmeta(&format!("test --target {target} {options} t.fs"), "")
}

#[track_caller]
fn passes(options: &str, source: &str, count: usize) {
    for target in TARGETS {
        for opt in ["size", "speed"] {
            let outcome = test(target, &format!("--opt {opt} {options}"), source);
            assert!(!outcome.stderr.contains("warning"), "{}", outcome.stderr);
            assert_eq!(outcome.ok(), format!("{target}: {count} tests, {count} passed, 0 failed\n"));
        }
    }
}

/// The first line of each report, and the count.
#[track_caller]
fn failures(target: &str, options: &str, source: &str) -> Vec<String> {
    let outcome = test(target, options, source);
    assert_eq!(outcome.status, Some(1), "{outcome:?}");
    let headings = outcome.stdout.lines().filter(|line| !line.starts_with(' '));
    headings.map(|line| line.replace(target, "T")).collect()
}

#[test]
fn each_failure_has_its_place_and_both_stacks() {
    let source = "T{ 1 2 + -> 4 }T  T{ -1 -> }T\nT{ 1\n  2 -> 1 2 }T\nHEX T{ -> 1F }T DECIMAL\n\
                  7 T{ DROP -> }T DROP\nT{ DUPP -> }T\nT{ 1 }T\nT{ KEY -> 0 }T\nT{ BYE -> }T\nT{ -> }T\n";
    for target in TARGETS {
        assert_eq!(
            failures(target, "", source),
            [
                "t.fs:1:1: error: test failed on T: expected 4, actual 3",
                "t.fs:1:19: error: test failed on T: expected nothing, actual -1",
                "t.fs:4:5: error: test failed on T: expected $1F, actual nothing",
                "t.fs:5:3: error: test failed on T: expected nothing, actual a stack that is 1 short",
                "t.fs:6:1: error: test failed on T: DUPP ? undefined word",
                "t.fs:7:1: error: test failed on T: it has no ->",
                "t.fs:8:1: error: test failed on T: it waits for a key",
                "t.fs:9:1: error: test failed on T: the machine halted",
                "T: 10 tests, 2 passed, 8 failed",
            ]
        );
    }
}

#[test]
fn the_tests_after_a_hang_still_run() {
    let source = ": SPIN BEGIN AGAIN ;\nVARIABLE V\nT{ 5 V ! -> }T\nT{ SPIN -> }T\nT{ V @ -> 5 }T\n";
    for target in TARGETS {
        let lines = failures(target, "--max-steps 1000000", source);
        assert!(lines[0].starts_with("t.fs:4:1: error: test failed on T: it hangs"), "{lines:?}");
        assert_eq!(lines[1], "T: 3 tests, 2 passed, 1 failed");
    }
}

#[test]
fn tests_run_on_the_machine() {
    let source = "OCTAL 177564 DECIMAL @ 128 AND CONSTANT READY\n: TWICE READY 2* ;\nT{ TWICE -> 256 }T\n";
    assert_eq!(test("pdp11", "", source).ok(), "pdp11: 1 test, 1 passed, 0 failed\n");
}

const MIXED: &str = "VARIABLE V  5 V !\nT{ V @ -> 5 }T\n6 V !  : A 1 ;\nT{ V @ A -> 6 1 }T\n\
    T{ : B A 1+ ; 7 V ! -> }T\nHOST : TEN 10 ; TARGET  TEN V @ + CONSTANT C  3 EQU THREE\n\
    T{ B C THREE -> 2 17 3 }T\n: D\n  ( a comment\n of two lines ) B 2* ; \\ T{ 1 -> 2 }T\nHEX 9\n\
    T{ D 0C + \\ }T\n -> 10 }T 9 - DECIMAL CONSTANT Z\n0 [IF] T{ 1 -> 2 }T\n[ELSE] T{ Z -> 0 }T [THEN]\n\
    T{ 1 CELLS -> [TARGET] pdp10 [IF] 1 [ELSE] 2 [THEN] }T\n\
    : MANY 3 0 DO T{ I 1+ -> 1 I + }T LOOP ;  MANY\nTESTING anything\n";

#[test]
fn definitions_and_tests_take_effect_in_order() {
    for options in ["", "--heads short", "--heads none", "--entry D", "--rom 0:32K --ram 32K:16K"] {
        passes(options, MIXED, 10);
    }
}

#[test]
fn a_line_may_be_longer_than_the_console_takes() {
    let (ones, sums) = ("1 ".repeat(100), "+ ".repeat(99));
    passes(
        "",
        &format!("T{{ {ones} S\" a  b\" NIP + {sums} -> 104 }}T\n: L {ones} {sums} ; T{{ L -> 100 }}T"),
        2,
    );
}

#[test]
fn tests_are_found_in_libraries_includes_and_screens() {
    let screens = [["", ""], ["T{ SQ2 -> 4 }T \\ T{ 1 -> 2 }T", "-->"], ["", "T{ 3 SQ -> 8 }T"]];
    let screens: String = screens.iter().map(|[first, second]| format!("{first:64}{second:960}")).collect();
    let folder = Folder::new()
        .with("app.fs", ": SQ DUP * ;")
        .with("t/all.fs", "T{ 1 SQ -> 1 }T\nINCLUDE more.fs\nUSE s.blk 1 LOAD\nT{ SQ2 -> 4 }T\n")
        .with("t/more.fs", ": SQ2 2 SQ ;\nT{ SQ2 -> 5 }T\n")
        .with("t/s.blk", screens);
    for target in TARGETS {
        let outcome = folder.forthmeta(&format!("test --target {target} app.fs t/all.fs"), "");
        for part in ["t/more.fs:2:1: ", "(screen 2, line 1): ", ": 5 tests, 3 passed, 2 failed"] {
            assert!(outcome.stdout.contains(part), "{outcome:?}");
        }
    }
}

#[test]
fn the_core_kernel_can_be_tested() {
    for target in TARGETS {
        test(target, "kernel-core.fs", "T{ 1 2 + -> 3 }T\n: A 1 ;\nT{ A -> 1 }T").ok();
    }
}

#[test]
fn a_run_that_tests_nothing_fails() {
    for (source, message) in [
        (": A 1 ;", "t.fs has no tests"),
        ("\\ T{ 1 -> 1 }T", "t.fs has no tests"),
        ("T{ 1 -> 1\nT{ -> }T", "t.fs:1:1: error: this test has no }T"),
        ("T{ -> }T\n: A DUPP ;", "t.fs:2:5: error: undefined word DUPP"),
    ] {
        let stderr = test("pdp11", "", source).fails(1);
        assert!(stderr.contains(message), "{stderr}");
    }
    let lines = failures("pdp11", "", ": T{ ; : -> ; : }T ;\nT{ -> }T");
    assert!(lines[0].contains("never reached"), "{lines:?}");
}

#[test]
fn here_is_where_the_source_left_it() {
    passes("", "CREATE X 1 ALLOT T{ HERE -> X 1+ }T  : A ; CREATE Y 3 ALLOT T{ HERE -> Y 3 + }T", 2);
}

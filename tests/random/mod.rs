//! Random programs give the same answers at build time, as threads and as machine code.
//!
//! `FORTHMETA_SEEDS=FIRST..END` makes the run longer.

mod dictionary;
pub mod generator;
mod phrases;

use crate::support::{Folder, seeds};

fn agree(machine: &str) {
    for seed in seeds(6) {
        let source = generator::program(seed, if machine.contains("pdp10") { 36 } else { 16 });
        let folder = Folder::new().with("program.fs", &source).with("now.fs", "MAIN");
        let run = |options: &str, input| {
            let outcome = folder.forthmeta(
                &format!("run --target {machine} --max-steps 200000000 program.fs {options}"),
                input,
            );
            assert_eq!(
                outcome.status,
                Some(0),
                "seed {seed}, {machine} {options}: {}\n{source}",
                outcome.stderr
            );
            outcome.stdout.lines().filter(|line| line.starts_with('T')).map(str::to_owned).collect::<Vec<_>>()
        };
        let expected = run("now.fs", "");
        assert_eq!(expected.len(), generator::TESTS);
        for (options, input) in [
            ("--entry MAIN", ""),
            ("--entry MAIN --opt speed", ""),
            (["--opt speed", ""][seed as usize % 2], "MAIN\n"),
        ] {
            let actual = run(options, input);
            let difference = expected.iter().zip(&actual).find(|(expected, actual)| expected != actual);
            assert!(actual == expected, "seed {seed}, {machine} {options}: {difference:?}\n{source}");
        }
    }
}

#[test]
fn on_an_lsi_11() {
    agree("pdp11");
}

#[test]
fn on_other_pdp_11s() {
    agree("pdp11 --cpu 11/20");
    agree("pdp11 --cpu 11/40");
}

#[test]
fn on_the_8080() {
    agree("8080");
}

#[test]
fn on_the_pdp_10() {
    agree("pdp10");
    agree("pdp10 --cpu ka10");
}

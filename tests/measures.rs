//! Sizes and instruction counts. They are exact, so a snapshot shows any change for the worse.

use std::fmt::Write;

use forthmeta::{Builder, Heads, Opt};
use forthmeta_image::TARGETS;

use crate::support::files_in;

fn size(builder: Builder) -> u32 {
    builder.build().unwrap().usage()[0].used
}

#[test]
fn kernel_sizes() {
    let mut table =
        format!("{:14}{:>8}{:>8}{:>8}{:>8}{:>8}\n", "", "full", "short", "speed", "core", "hello");
    for target in TARGETS {
        for board in target.boards {
            let kernel = || Builder::new(target.name).board(board.name);
            write!(table, "{:14}", format!("{} {}", target.name, board.name)).unwrap();
            for builder in [
                kernel(),
                kernel().heads(Heads::Short),
                kernel().opt(Opt::Speed),
                kernel().file("kernel-core.fs"),
                kernel().source("hello.fs", ": MAIN .\" Hello, world\" CR ;").entry("MAIN"),
            ] {
                write!(table, "{:8}", size(builder)).unwrap();
            }
            table.push('\n');
        }
    }
    insta::assert_snapshot!(table);
}

/// The counts are of a whole run: start-up, `BENCH`, and printing its result.
#[test]
fn benchmark_sizes_and_instructions() {
    let mut table = format!("{:16}{:>20}{:>20}\n", "", "--opt size", "--opt speed");
    for target in TARGETS {
        for program in files_in("benches/programs", "fs") {
            write!(table, "{:6}{:10}", target.name, program.file_stem().unwrap().display().to_string())
                .unwrap();
            for opt in [Opt::Size, Opt::Speed] {
                let builder = Builder::new(target.name).opt(opt).file(&program);
                let built = builder.source("main.fs", ": MAIN BENCH . ;").entry("MAIN").build().unwrap();
                write!(table, "{:10}{:10}", built.usage()[0].used, built.run("").unwrap().instructions)
                    .unwrap();
            }
            table.push('\n');
        }
    }
    insta::assert_snapshot!(table);
}

//! `cargo bench`: the counts of the benchmark programs, and then times on this computer. It needs
//! SIMH and gforth.

mod counts;
#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../tests/support/mod.rs"]
mod support;

use support::{FORTHMETA, Folder, TARGETS};

/// The processor time of a command, user and system, in seconds: the mean of so many runs. A busy
/// computer changes that less than it does the time on the clock.
fn time(folder: &Folder, runs: usize, program: &str, arguments: &str) -> f64 {
    let command = format!("'{program}' {arguments} </dev/null >/dev/null 2>&1 || exit");
    let script = format!("TIMEFORMAT='%3U %3S'; time for _ in {{1..{runs}}}; do {command}; done");
    let outcome = folder.tool("bash", &["-c", &script], "");
    assert_eq!(outcome.status, Some(0), "{program} {arguments}");
    let seconds =
        outcome.stderr.split_whitespace().map(|figure| figure.replace(',', ".").parse::<f64>().unwrap());
    seconds.sum::<f64>() / runs as f64
}

fn emulators() {
    println!("| Emulator, on the same image | seconds | SIMH's | times as fast |\n|---|--:|--:|--:|");
    for (target, image, simulator, commands) in [
        ("pdp11", "a.lda", "pdp11", "set cpu 11/03\nload a.lda\ngo"),
        ("8080", "a.bin", "altairz80", "set cpu 8080\nset cpu noaltairrom\nload a.bin 0\ngo 0"),
        ("pdp10", "a.sav", "pdp10", "load a.sav\ngo"),
    ] {
        let source = counts::program("queens") + ": MAIN 300 0 DO BENCH DROP LOOP ;";
        let folder = Folder::new().with("a.fs", source).with("a.ini", format!("{commands}\nquit\n"));
        folder.forthmeta(&format!("build --target {target} --entry MAIN a.fs -o {image}"), "").ok();
        let ours = time(&folder, 3, "timeout", &format!("60 {FORTHMETA} run --target {target} {image}"));
        let theirs = time(&folder, 3, "timeout", &format!("60 {simulator} a.ini"));
        println!("| {target} | {ours:.2} | {theirs:.2} | {:.1} |", theirs / ours);
    }
}

fn builds() {
    let folder = Folder::new();
    let gforth = time(&folder, 40, "gforth", "-e bye");
    println!("\n| Building | milliseconds | times `gforth -e bye` |\n|---|--:|--:|");
    let show = |what: &str, runs, arguments: &str| {
        let seconds = time(&folder, runs, FORTHMETA, &format!("build --target {arguments}"));
        println!("| {what} | {:.1} | {:.1} |", seconds * 1000.0, seconds / gforth);
    };
    TARGETS.iter().for_each(|target| show(&format!("the {target} kernel"), 40, target));
    for target in TARGETS {
        show(&format!("the {target} kernel, for speed"), 20, &format!("{target} --opt speed"));
    }
    folder.write("token.fs", counts::program("token") + ": MAIN BENCH . ;");
    for opt in ["size", "speed"] {
        show(
            &format!("a pdp11 turnkey of `token`, for {opt}"),
            10,
            &format!("pdp11 token.fs --entry MAIN --opt {opt}"),
        );
    }
    for count in [1000, 10_000] {
        let definition = |number| format!(": W{number} DUP 0< IF W{} THEN {number} + ;\n", number / 2);
        folder.write("many.fs", ": W0 ;\n".to_owned() + &(1..count).map(definition).collect::<String>());
        show(&format!("the pdp10 kernel and {count} definitions"), 10, "pdp10 many.fs");
    }
}

fn main() {
    println!("{}\n{}\n{}", counts::table_against_c(), counts::code_sizes(), counts::table());
    emulators();
    builds();
}

//! The programs in `examples/`.

use std::convert::identity;

use forthmeta::{Builder, Built, Opt};

use crate::support::{FORTHMETA, Folder, TARGETS, has, repository};

fn run(command: &str, example: &str, folder: &Folder, input: &str) -> String {
    let path = repository(&format!("examples/{example}"));
    let arguments: Vec<&str> = command.split_whitespace().chain([path.to_str().unwrap()]).collect();
    folder.tool(FORTHMETA, &arguments, input).ok()
}

/// An example as a turnkey image for each target, threaded and native.
fn everywhere(example: &str, options: fn(Builder) -> Builder) -> impl Iterator<Item = Built> {
    let path = repository(&format!("examples/{example}"));
    let builders =
        TARGETS.iter().flat_map(|&target| [Opt::Size, Opt::Speed].map(|opt| Builder::new(target).opt(opt)));
    builders.map(move |builder| options(builder.file(&path).entry("MAIN")).build().unwrap())
}

#[track_caller]
fn answers(built: &Built, input: &str, expected: &str) {
    has(&built.run(input).unwrap().output.replace("\r\n", "\n"), expected);
}

#[test]
fn pi() {
    let digits = "3.14159265358979323846264338327950288419716939937510\
                  58209749445923078164062862089986280348253421170679\n";
    everywhere("pi.fs", identity).for_each(|built| answers(&built, "", digits));
}

#[test]
fn nim() {
    for built in everywhere("nim.fs", identity) {
        answers(&built, "c7 a3", "I take 3 from B\nI win.");
        answers(&built, "a1 c3 c4", "I take 1 from A\nA\nB | | | | |\nC | | | |\n");
    }
}

#[test]
fn crc() {
    for built in everywhere("crc.fs", |builder| builder.rom(0..0x1000).ram(0x8000..0x8800)) {
        answers(&built, "123456789\n\n", "123456789 31C3 \n");
    }
}

#[test]
fn keyboard() {
    for opt in ["size", "speed"] {
        let command = format!("run --target pdp11 --opt {opt} --entry MAIN");
        has(&run(&command, "keyboard.fs", &Folder::new(), "no key lost."), "\nno key lost.\n");
    }
}

#[test]
fn moore() {
    let input = "100 INTEGER DATA  5 DATA +!  DATA ?  DATUM\n7 DATA SET SEVEN  SEVEN DATE ?\n\
                 : SUM 0 SWAP 0 DO I + LOOP ;  10 SUM .  -7 2 / .  7 3 MOD .  20000 -6 4 */ .\n\
                 : UNLESS IMMEDIATE 0 DROP IF ELSE ;  : T UNLESS 1 . THEN 2 . ;  0 T 1 T\n\
                 HEX FF DECIMAL .  1 2 < .  1:\nDROP\nWHERE FORGET SUM WHERE\n";
    let folder = Folder::new();
    insta::assert_snapshot!(run("run --target pdp11 --memory 8K", "moore/moore.fs", &folder, input));
    run("build --target pdp11 -o m.bin", "moore/moore.fs", &folder, "");
    assert!(folder.read("m.bin").len() <= 2 * 2048);
}

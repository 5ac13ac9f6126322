//! Options, exit statuses, diagnostics, and care for the user's files.

use std::fs::File;
use std::io::{Read, Write};
use std::process::{Command, Stdio};
use std::time::Duration;

use serialport::{SerialPort, TTYPort};

use crate::support::{FORTHMETA, Folder, blocks, has};

#[test]
fn diagnostics() {
    let folder = Folder::new()
        .with("main.fs", "1 DROP\nINCLUDE part.fs\n")
        .with("part.fs", ": DOUBLE DUPP + ;\n")
        .with("open.fs", ": A 1 IF 2 ;\n")
        .with("wide.fs", "70000 CONSTANT BIG\n")
        .with("big.fs", "CREATE X 30000 ALLOT\nCREATE Y 30000 ALLOT\n")
        .with("device.fs", ": STATUS $FF74 @ ;\n: READY? STATUS 128 AND ;\nREADY?\n")
        .with("long.fs", format!("{}OOPS{}", "1 DROP ".repeat(9000), " 2".repeat(9000)))
        .with("app.blk", blocks(&["", "( title )\n: A SWOP ;"]));
    let commands =
        ["main.fs", "open.fs", "wide.fs", "big.fs", "device.fs", "long.fs", "app.blk", "kernal.fs"]
            .map(|file| format!("build --target pdp11 {file} -o out.lda"));
    insta::assert_snapshot!(folder.transcript(&commands.each_ref().map(|command| (command.as_str(), ""))));
    assert!(!folder.path("out.lda").exists());
}

#[test]
fn wrong_usage() {
    insta::assert_snapshot!(Folder::new().transcript(&[
        ("build --target pdp12", ""),
        ("build --target pdp11 --bord rt11", ""),
        ("build --target pdp11 --board cpm", ""),
        ("build --target pdp11 --board bare -o k.sav", ""),
        ("build --target 8080 --format lda", ""),
        ("build --target 8080 --rom 0:8K", ""),
        ("build --target 8080 --memory lots", ""),
    ]));
}

#[test]
fn every_help_has_an_example() {
    let folder = Folder::new();
    let commands = "build,run,test,debug,load,term,inspect,convert,screens,screens pack,screens unpack,\
                    screens list,targets,sources,completions,help,";
    for command in commands.split(',') {
        has(&folder.forthmeta(&format!("{command} --help"), "").ok(), "Example");
    }
    has(&folder.forthmeta("completions bash", "").ok(), "--target");
}

#[test]
fn help_describes_commands_and_words() {
    let run = |arguments: &str| Folder::new().forthmeta(arguments, "");
    for command in ["", "load", "screens list"] {
        assert_eq!(run(&format!("help {command}")).ok(), run(&format!("{command} --help")).ok());
    }
    assert!(
        run("help swap")
            .ok()
            .starts_with("SWAP ( x1 x2 -- x2 x1 )\n    Exchanges the top two cells.\n    Core\n")
    );
    has(&run("help LOAD").ok(), "Interprets screen u.");
    has(&run("help -ROT --> PICK").ok(), "Forth-79, in forth79.fs");
    has(&run("help strings.fs").ok(), "\"CAT");
    has(&run("help SWAPP").fails(2), "did you mean SWAP?");
    has(&run("run").fails(2), "--target");
}

#[test]
fn no_file_of_the_user_is_lost() {
    let folder = Folder::new().with("bad.fs", "OOPS").with("a.fs", ": A ;").with("bad.lda", "old");
    folder.forthmeta("build --target pdp11 bad.fs", "").fails(1);
    assert_eq!(folder.text("bad.lda"), "old");
    for output in ["--format lda -o a.fs", "--map a.fs", "--listing ./a.fs"] {
        assert_ne!(folder.forthmeta(&format!("build --target pdp11 a.fs {output}"), "").status, Some(0));
        assert_eq!(folder.text("a.fs"), ": A ;");
    }
    folder.write("copy/kernel.fs", "mine");
    folder.forthmeta("sources copy", "").fails(1);
    assert_eq!(folder.text("copy/kernel.fs"), "mine");
}

#[test]
fn a_full_disk_is_an_error() {
    let full = File::options().write(true).open("/dev/full").unwrap();
    let output = Command::new(FORTHMETA).arg("targets").stdout(full).output().unwrap();
    assert_eq!(output.status.code(), Some(1), "{output:?}");
}

#[test]
fn a_closed_pipe_ends_a_run() {
    let folder = Folder::new().with("a.fs", ": MAIN BEGIN 1 . AGAIN ;");
    let script = format!("'{FORTHMETA}' run --target 8080 --entry MAIN a.fs | head -c 4");
    let outcome = folder.tool("sh", &["-c", &script], "");
    assert!(!outcome.stderr.contains("panic"), "{}", outcome.stderr);
    assert_eq!(outcome.ok(), "1 1 ");
}

#[test]
fn a_source_reads_standard_input_while_it_is_built() {
    let folder = Folder::new().with("a.fs", "PAD PAD 9 ACCEPT TYPE  PAD 9 ACCEPT .  KEY");
    let outcome = folder.forthmeta("build --target pdp10 a.fs", "tea\n");
    has(&outcome.stdout, "tea0 ");
    has(&outcome.fails(1), "a.fs:1:");
}

#[test]
fn on_a_terminal_run_says_how_to_leave_and_restores_it() {
    let (mut ours, theirs) = TTYPort::pair().unwrap();
    ours.set_timeout(Duration::from_secs(60)).unwrap();
    let terminal =
        || Stdio::from(File::options().read(true).write(true).open(theirs.name().unwrap()).unwrap());
    let stty = |setting| Command::new("stty").arg(setting).stdin(terminal()).output().unwrap().stdout;
    stty("sane");
    let before = stty("-g");
    let mut command = Command::new(FORTHMETA);
    command.args(["run", "--target", "pdp11"]).stdin(terminal()).stdout(terminal()).stderr(terminal());
    let mut child = command.spawn().unwrap();
    for (wanted, keys) in [("control-]", ""), ("forthmeta\r", "6 7 * .\r"), ("42  ok", "\x1d")] {
        let (mut seen, mut byte) = (String::new(), [0]);
        while !seen.contains(wanted) {
            ours.read_exact(&mut byte).unwrap_or_else(|error| panic!("{error} after {seen:?}"));
            seen.push(byte[0].into());
        }
        ours.write_all(keys.as_bytes()).unwrap();
    }
    assert!(child.wait().unwrap().success());
    assert!(!before.is_empty() && stty("-g") == before);
}

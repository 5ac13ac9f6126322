//! The port to the 6502 in `examples/port/`, which proves `docs/porting.md`.

use crate::support::{FORTHMETA, Folder, TESTER, files_in, has, repository, verdict};

/// Builds `a.bin`, and gives what the sources printed.
fn build(folder: &Folder, arguments: &[&str]) -> String {
    let port = repository("examples/port");
    let options = ["build", "--target", "6502", "-I", port.to_str().unwrap(), "-o", "a.bin"];
    folder.tool(FORTHMETA, &[&options, arguments].concat(), "").ok()
}

fn run(folder: &Folder, keys: &str) -> String {
    let script = repository("tests/outside/on_6502.py");
    folder.tool("python3", &[script.to_str().unwrap(), "a.bin"], keys).ok()
}

#[test]
fn a_fourth_target_needs_no_rust_to_build() {
    let folder = Folder::new().with("tester.fs", TESTER).with("end.fs", "VERDICT");
    for file in files_in("tests/forth", "fs") {
        verdict(&build(&folder, &["tester.fs", file.to_str().unwrap(), "end.fs"]));
    }
}

#[test]
#[ignore = "needs py65"]
fn the_fourth_target_runs() {
    let folder = Folder::new().with("port.fs", include_str!("port.fs"));
    build(&folder, &["port.fs", "--entry", "MAIN"]);
    assert_eq!(run(&folder, ""), "4 2 0 5 3 1 0 -131071 -3 -1 -1 4096 65536 ababc--- 2 1 2 1 4 0 -10 7 5 ");
    build(&folder, &["kernel.fs"]);
    has(&run(&folder, ": SQ DUP * ; 7 SQ . OOPS\nBYE\n"), "49 \nOOPS ? undefined word");
}
